/** The review page as a local server. */
@NullMarked
package typeshift.internal.serve;

import org.jspecify.annotations.NullMarked;
