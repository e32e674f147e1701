/** Internal: runs tsc on the result, and repairs what it rejects. */
@NullMarked
package typeshift.internal.verify;

import org.jspecify.annotations.NullMarked;
