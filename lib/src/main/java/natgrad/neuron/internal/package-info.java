/** What the engines need to know of a neuron. Not part of the API. */
@NullMarked
package natgrad.neuron.internal;

import org.jspecify.annotations.NullMarked;
