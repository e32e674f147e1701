/**
 * Turns lowered code into a network, and so finds what each value can be, whatever the order of
 * events.
 */
@NullMarked
package typeshift.internal.infer.constraints;

import org.jspecify.annotations.NullMarked;
