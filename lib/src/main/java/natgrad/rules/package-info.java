/** Learning rules: the paper's, and the means to write your own. */
@NullMarked
package natgrad.rules;

import org.jspecify.annotations.NullMarked;
