/** Internal: the mocks of Jest and Vitest. */
@NullMarked
package typeshift.internal.models.mocks;

import org.jspecify.annotations.NullMarked;
