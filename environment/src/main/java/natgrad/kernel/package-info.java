/** The IJava kernel with the library imported and its values able to show themselves. */
@NullMarked
package natgrad.kernel;

import org.jspecify.annotations.NullMarked;
