/** Executed notebooks as pages that open without a network, and the gallery over them. */
@NullMarked
package natgrad.report;

import org.jspecify.annotations.NullMarked;
