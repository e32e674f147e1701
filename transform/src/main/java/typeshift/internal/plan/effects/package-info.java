/** Internal: writes changes of shape as assertions, guards, split identifiers and mapped types. */
@NullMarked
package typeshift.internal.plan.effects;

import org.jspecify.annotations.NullMarked;
