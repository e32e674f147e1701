/** Internal: the page of the HTML report, with its style and scripts. */
@NullMarked
package typeshift.internal.print.page;

import org.jspecify.annotations.NullMarked;
