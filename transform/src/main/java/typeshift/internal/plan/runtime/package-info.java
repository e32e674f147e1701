/**
 * Internal: one rule for each way in which tsc reads or emits code differently from how it ran as
 * JavaScript.
 */
@NullMarked
package typeshift.internal.plan.runtime;

import org.jspecify.annotations.NullMarked;
