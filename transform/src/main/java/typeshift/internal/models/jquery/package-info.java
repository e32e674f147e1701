/** Internal: jQuery's plug-ins. */
@NullMarked
package typeshift.internal.models.jquery;

import org.jspecify.annotations.NullMarked;
