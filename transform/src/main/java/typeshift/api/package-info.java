/** typeshift as a library. Start at {@link typeshift.api.Typeshift}. No other package is stable. */
@NullMarked
package typeshift.api;

import org.jspecify.annotations.NullMarked;
