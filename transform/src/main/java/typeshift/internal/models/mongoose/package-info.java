/** Mongoose's schemas and models. */
@NullMarked
package typeshift.internal.models.mongoose;

import org.jspecify.annotations.NullMarked;
