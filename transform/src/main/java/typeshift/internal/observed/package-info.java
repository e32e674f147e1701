/** Internal: what a recorded run saw, its file format, and its places in the code. */
@NullMarked
package typeshift.internal.observed;

import org.jspecify.annotations.NullMarked;
