/** Follows up the corrections that a person makes in a migrated file. */
@NullMarked
package typeshift.internal.rework;

import org.jspecify.annotations.NullMarked;
