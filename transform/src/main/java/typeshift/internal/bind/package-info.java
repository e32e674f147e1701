/** Internal: scopes and symbols, and the parsed files of a run linked together. */
@NullMarked
package typeshift.internal.bind;

import org.jspecify.annotations.NullMarked;
