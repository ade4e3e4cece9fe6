/** Spikes as the engines consume them, step by step. Not part of the API. */
@NullMarked
package natgrad.spikes.internal;

import org.jspecify.annotations.NullMarked;
