/** Internal: whole-program inference. */
@NullMarked
package typeshift.internal.solve;

import org.jspecify.annotations.NullMarked;
