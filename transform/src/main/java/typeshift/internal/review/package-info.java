/** Internal: what a migration wrote and why, as data for the report and for `explain`. */
@NullMarked
package typeshift.internal.review;

import org.jspecify.annotations.NullMarked;
