/** Internal: the commands. */
@NullMarked
package typeshift.internal.cli;

import org.jspecify.annotations.NullMarked;
