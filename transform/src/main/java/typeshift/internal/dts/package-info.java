/** Internal: writes declaration files for JavaScript that stays as it is. */
@NullMarked
package typeshift.internal.dts;

import org.jspecify.annotations.NullMarked;
