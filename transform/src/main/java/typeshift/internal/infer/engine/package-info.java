/** The network that inference runs on: cells, the values in them, and the edges between them. */
@NullMarked
package typeshift.internal.infer.engine;

import org.jspecify.annotations.NullMarked;
