/** Internal: names types, prints them for a place, and declares those that have no home. */
@NullMarked
package typeshift.internal.plan.naming;

import org.jspecify.annotations.NullMarked;
