/** Notebook files and their parameters. */
@NullMarked
package natgrad.notebook;

import org.jspecify.annotations.NullMarked;
