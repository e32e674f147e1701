/** Internal: runs a command with the project's files instrumented. */
@NullMarked
package typeshift.internal.record;

import org.jspecify.annotations.NullMarked;
