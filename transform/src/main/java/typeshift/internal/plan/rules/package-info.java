/** Internal: the rules that choose where to write which type. */
@NullMarked
package typeshift.internal.plan.rules;

import org.jspecify.annotations.NullMarked;
