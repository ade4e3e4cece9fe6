/** What the command line and the kernel both need of the JVM and the installation. */
@NullMarked
package natgrad.runtime;

import org.jspecify.annotations.NullMarked;
