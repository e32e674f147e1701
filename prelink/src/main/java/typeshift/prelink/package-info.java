/** A step of the build: writes out the code that the JVM would generate in every run. */
@NullMarked
package typeshift.prelink;

import org.jspecify.annotations.NullMarked;
