/** Spike trains, recordings, and the afferents that produce them. */
@NullMarked
package natgrad.spikes;

import org.jspecify.annotations.NullMarked;
