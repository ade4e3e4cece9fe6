/** Files: spike recordings, morphologies and tables. */
@NullMarked
package natgrad.io;

import org.jspecify.annotations.NullMarked;
