/** Runs the phases of inference in their order. */
@NullMarked
package typeshift.internal.infer.run;

import org.jspecify.annotations.NullMarked;
