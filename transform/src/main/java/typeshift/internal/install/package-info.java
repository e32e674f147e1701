/** Installs what a migration needs, with the project's own package manager. */
@NullMarked
package typeshift.internal.install;

import org.jspecify.annotations.NullMarked;
