package natgrad.spikes.internal;

import natgrad.internal.Described;

/** A group of afferents whose spikes come from one process. */
public interface Population extends Described {
  /** The mean rate of each afferent in Hz. The array is the population's own. */
  double[] rates();

  /** Refuses a process that steps of this length cannot hold. */
  void check(double dt);

  /** The spikes from step 0 on, with afferents numbered from {@code first}. */
  SpikeStream open(double dt, long seed, int first);
}
