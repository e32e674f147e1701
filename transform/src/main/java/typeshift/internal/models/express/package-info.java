/** Express's routes and requests. */
@NullMarked
package typeshift.internal.models.express;

import org.jspecify.annotations.NullMarked;
