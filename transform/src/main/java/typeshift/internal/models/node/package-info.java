/** Node's own modules. */
@NullMarked
package typeshift.internal.models.node;

import org.jspecify.annotations.NullMarked;
