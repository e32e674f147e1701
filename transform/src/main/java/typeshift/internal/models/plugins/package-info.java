/** Libraries that take further methods under a name, as Fastify's {@code decorate} does. */
@NullMarked
package typeshift.internal.models.plugins;

import org.jspecify.annotations.NullMarked;
