/**
 * Internal: warns where the project's compiler options make tsc write code that runs differently.
 */
@NullMarked
package typeshift.internal.plan.emit;

import org.jspecify.annotations.NullMarked;
