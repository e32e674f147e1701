/**
 * Internal: the forms that imports and exports take, and how types cross from one file to another.
 */
@NullMarked
package typeshift.internal.plan.modules;

import org.jspecify.annotations.NullMarked;
