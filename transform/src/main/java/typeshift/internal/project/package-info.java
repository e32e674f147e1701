/** Internal: finds a project's files and settings, and resolves its imports. */
@NullMarked
package typeshift.internal.project;

import org.jspecify.annotations.NullMarked;
