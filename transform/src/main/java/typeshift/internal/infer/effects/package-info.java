/** Internal: follows the shapes of objects through the code, and finds the effects of functions. */
@NullMarked
package typeshift.internal.infer.effects;

import org.jspecify.annotations.NullMarked;
