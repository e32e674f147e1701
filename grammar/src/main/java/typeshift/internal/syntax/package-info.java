/** Internal: the immutable syntax tree of JavaScript, JSX and TypeScript. */
@NullMarked
package typeshift.internal.syntax;

import org.jspecify.annotations.NullMarked;
