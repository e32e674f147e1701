/** Internal: turns text into a syntax tree. ANTLR's types appear only here. */
@NullMarked
package typeshift.internal.parse;

import org.jspecify.annotations.NullMarked;
