/**
 * Internal: changes to a file's text as data, the one class that applies them, and the proof that
 * they changed only types.
 */
@NullMarked
package typeshift.internal.edit;

import org.jspecify.annotations.NullMarked;
