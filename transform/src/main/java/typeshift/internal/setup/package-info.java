/** Internal: what a project's tools and paths need once its files are TypeScript. */
@NullMarked
package typeshift.internal.setup;

import org.jspecify.annotations.NullMarked;
