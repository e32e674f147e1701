/** Internal: runs the project's own tests on copies of the original and of the result. */
@NullMarked
package typeshift.internal.testrun;

import org.jspecify.annotations.NullMarked;
