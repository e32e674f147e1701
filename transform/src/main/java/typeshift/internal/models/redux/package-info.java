/** Redux, its toolkit and its bindings to React. */
@NullMarked
package typeshift.internal.models.redux;

import org.jspecify.annotations.NullMarked;
