/** Internal: chooses what to write in each place, and turns that into edits. */
@NullMarked
package typeshift.internal.plan;

import org.jspecify.annotations.NullMarked;
