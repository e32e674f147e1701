/** Internal: gives inference what a recorded run saw. */
@NullMarked
package typeshift.internal.infer.observed;

import org.jspecify.annotations.NullMarked;
