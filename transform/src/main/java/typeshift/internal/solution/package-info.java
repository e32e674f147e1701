/** Internal: what inference found, as data that no question changes. */
@NullMarked
package typeshift.internal.solution;

import org.jspecify.annotations.NullMarked;
