/** Internal: what typeshift tells the user, as data. */
@NullMarked
package typeshift.internal.message;

import org.jspecify.annotations.NullMarked;
