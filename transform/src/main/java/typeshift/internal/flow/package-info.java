/** A points-to analysis: where each value of a project goes, and what is done with it there. */
@NullMarked
package typeshift.internal.flow;

import org.jspecify.annotations.NullMarked;
