/** The geometry of learning: voltage moments, the Fisher matrix and its inverse, and the cost. */
@NullMarked
package natgrad.geometry;

import org.jspecify.annotations.NullMarked;
