package natgrad.simulation.internal;

import java.util.Arrays;
import natgrad.spikes.internal.SpikeBuffer;

/** A buffer's spikes in the order of their steps, by a stable counting sort. */
final class SortedSpikes {
  /** A code is an afferent shifted by so many bits, and a lane. */
  static final int LANE_BITS = 5;

  static final int LANE_MASK = (1 << LANE_BITS) - 1;

  /** Step t's spikes are {@code codes[start[t]]} up to {@code codes[start[t + 1]]}. */
  final int[] start;

  int[] codes = new int[0];

  SortedSpikes(int maxSteps) {
    start = new int[maxSteps + 2];
  }

  void sort(SpikeBuffer spikes, int[] laneEnds, int length) {
    int size = spikes.size();
    int[] steps = spikes.steps();
    int[] afferents = spikes.afferents();
    if (codes.length < size) {
      codes = new int[2 * size];
    }
    Arrays.fill(start, 0, length + 2, 0);
    for (int k = 0; k < size; k++) {
      start[steps[k] + 2]++;
    }
    int total = 0;
    for (int t = 2; t < length + 2; t++) {
      total += start[t];
      start[t] = total;
    }
    for (int lane = 0; lane < laneEnds.length; lane++) {
      int end = laneEnds[lane];
      for (int k = lane == 0 ? 0 : laneEnds[lane - 1]; k < end; k++) {
        codes[start[steps[k] + 1]++] = afferents[k] << LANE_BITS | lane;
      }
    }
  }
}
