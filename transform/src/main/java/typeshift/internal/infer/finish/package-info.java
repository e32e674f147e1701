/** Reads types off the settled network: shapes, classes, signatures and type parameters. */
@NullMarked
package typeshift.internal.infer.finish;

import org.jspecify.annotations.NullMarked;
