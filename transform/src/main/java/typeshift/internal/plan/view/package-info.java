/** Internal: what is known about the program, and a prediction of what tsc sees in it. */
@NullMarked
package typeshift.internal.plan.view;

import org.jspecify.annotations.NullMarked;
