/** Internal: turns each function into a control-flow graph of a few operations in SSA form. */
@NullMarked
package typeshift.internal.ir;

import org.jspecify.annotations.NullMarked;
