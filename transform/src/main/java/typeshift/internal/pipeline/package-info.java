/** Internal: runs the stages in order. */
@NullMarked
package typeshift.internal.pipeline;

import org.jspecify.annotations.NullMarked;
