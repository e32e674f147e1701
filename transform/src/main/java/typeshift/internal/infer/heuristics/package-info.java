/**
 * Decides what the values are that no code of the project makes, from what the code does with them.
 */
@NullMarked
package typeshift.internal.infer.heuristics;

import org.jspecify.annotations.NullMarked;
