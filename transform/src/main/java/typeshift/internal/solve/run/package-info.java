/** Runs the phases of inference in their order. */
@NullMarked
package typeshift.internal.solve.run;

import org.jspecify.annotations.NullMarked;
