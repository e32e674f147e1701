/** Opt-in rewrites to newer JavaScript: classes, ES modules, and JSDoc without types. */
@NullMarked
package typeshift.internal.modernise;

import org.jspecify.annotations.NullMarked;
