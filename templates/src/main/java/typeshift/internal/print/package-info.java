/** Internal: the model of what is printed, and the templates that print it. Decides nothing. */
@NullMarked
package typeshift.internal.print;

import org.jspecify.annotations.NullMarked;
