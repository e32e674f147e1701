/** What typeshift knows of libraries beyond their declarations, in a package for each. */
@NullMarked
package typeshift.internal.models;

import org.jspecify.annotations.NullMarked;
