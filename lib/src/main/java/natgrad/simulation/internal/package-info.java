/** The reference engine, the fast engine, and what they share. Not part of the API. */
@NullMarked
package natgrad.simulation.internal;

import org.jspecify.annotations.NullMarked;
