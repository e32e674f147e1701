/** React's props, refs, wrappers and hooks. */
@NullMarked
package typeshift.internal.models.react;

import org.jspecify.annotations.NullMarked;
