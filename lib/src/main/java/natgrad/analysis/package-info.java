/**
 * From results to numbers: estimates with their errors, curves, angles, theory, fits and claims.
 */
@NullMarked
package natgrad.analysis;

import org.jspecify.annotations.NullMarked;
