/** The browser's document. */
@NullMarked
package typeshift.internal.models.dom;

import org.jspecify.annotations.NullMarked;
