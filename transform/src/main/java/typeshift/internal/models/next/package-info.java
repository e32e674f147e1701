/** What Next.js passes to the functions that it finds by their files. */
@NullMarked
package typeshift.internal.models.next;

import org.jspecify.annotations.NullMarked;
