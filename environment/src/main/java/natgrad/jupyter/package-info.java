/** Finding or installing Jupyter, and running the kernel under it. */
@NullMarked
package natgrad.jupyter;

import org.jspecify.annotations.NullMarked;
