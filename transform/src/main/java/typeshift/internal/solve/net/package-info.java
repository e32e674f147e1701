/** The network that inference runs on: cells, the values in them, and the edges between them. */
@NullMarked
package typeshift.internal.solve.net;

import org.jspecify.annotations.NullMarked;
