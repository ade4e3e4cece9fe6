package natgrad.spikes.internal;

import java.util.List;

/** Spikes on demand. Which spikes come never depends on how the steps are cut into calls. */
@FunctionalInterface
public interface SpikeStream {
  /**
   * Appends the spikes before step {@code end} not given yet, each afferent's in the order of time.
   */
  void advance(long end, SpikeBuffer out);

  /** Several streams as one. */
  static SpikeStream merge(List<SpikeStream> streams) {
    SpikeStream[] all = streams.toArray(SpikeStream[]::new);
    if (all.length == 1) {
      return all[0];
    }
    return (end, out) -> {
      for (SpikeStream stream : all) {
        stream.advance(end, out);
      }
    };
  }
}
