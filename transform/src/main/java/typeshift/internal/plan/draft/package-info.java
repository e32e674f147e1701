/** Internal: what a rule works with: one file's draft, and the sheet that each round writes. */
@NullMarked
package typeshift.internal.plan.draft;

import org.jspecify.annotations.NullMarked;
