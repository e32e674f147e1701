/** Internal: what is to be written, as data that rules make and repairs overrule. */
@NullMarked
package typeshift.internal.plan.choice;

import org.jspecify.annotations.NullMarked;
