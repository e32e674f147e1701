/** Internal: the types that people wrote, resolved on demand. */
@NullMarked
package typeshift.internal.library;

import org.jspecify.annotations.NullMarked;
