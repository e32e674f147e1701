/** Internal: promises that are awaited together. */
@NullMarked
package typeshift.internal.models.promises;

import org.jspecify.annotations.NullMarked;
