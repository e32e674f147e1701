/** Internal: diffs, reports and the writing of files. */
@NullMarked
package typeshift.internal.output;

import org.jspecify.annotations.NullMarked;
