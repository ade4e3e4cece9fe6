/** One claim with its source and verdict, and the count of several. */
@NullMarked
package natgrad.analysis.internal.claims;

import org.jspecify.annotations.NullMarked;
