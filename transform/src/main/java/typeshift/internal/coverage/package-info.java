/** Internal: how much of a project's text is typed, without running inference or tsc. */
@NullMarked
package typeshift.internal.coverage;

import org.jspecify.annotations.NullMarked;
