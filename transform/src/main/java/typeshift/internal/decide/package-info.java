/** Names slots by their symbols, and applies a reviewer's decisions to them. */
@NullMarked
package typeshift.internal.decide;

import org.jspecify.annotations.NullMarked;
