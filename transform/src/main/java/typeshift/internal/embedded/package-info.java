/** Reads the scripts in Vue and Svelte components and in pages, each file as one module. */
@NullMarked
package typeshift.internal.embedded;

import org.jspecify.annotations.NullMarked;
