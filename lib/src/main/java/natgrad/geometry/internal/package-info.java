/** The Fisher coefficients without allocation, for the engines. Not part of the API. */
@NullMarked
package natgrad.geometry.internal;

import org.jspecify.annotations.NullMarked;
