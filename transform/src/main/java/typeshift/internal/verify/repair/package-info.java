/** Internal: the rules that answer each kind of tsc's errors with a correction of the plan. */
@NullMarked
package typeshift.internal.verify.repair;

import org.jspecify.annotations.NullMarked;
