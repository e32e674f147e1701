/** Internal: the algebra of TypeScript's types, which the later stages share. */
@NullMarked
package typeshift.internal.types;

import org.jspecify.annotations.NullMarked;
