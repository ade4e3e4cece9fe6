/** The verbs of the launcher. */
@NullMarked
package natgrad.cli;

import org.jspecify.annotations.NullMarked;
