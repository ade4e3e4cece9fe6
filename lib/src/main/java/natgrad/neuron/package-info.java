/** The neuron: PSP kernel, transfer function, weight parametrization and morphology. */
@NullMarked
package natgrad.neuron;

import org.jspecify.annotations.NullMarked;
