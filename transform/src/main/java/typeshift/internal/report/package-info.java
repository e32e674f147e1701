/** Internal: the HTML report of a migration. */
@NullMarked
package typeshift.internal.report;

import org.jspecify.annotations.NullMarked;
