/** Internal: Koa's context. */
@NullMarked
package typeshift.internal.models.koa;

import org.jspecify.annotations.NullMarked;
