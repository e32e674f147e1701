/** Vue components, refs and Pinia stores. */
@NullMarked
package typeshift.internal.models.vue;

import org.jspecify.annotations.NullMarked;
