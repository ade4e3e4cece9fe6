package natgrad.simulation.internal;

import java.util.Arrays;
import natgrad.neuron.PspKernel;
import natgrad.spikes.internal.SpikeBuffer;
import natgrad.spikes.internal.SpikeStream;
import org.jspecify.annotations.Nullable;

/**
 * The USPs of all afferents, step by step, for any two time constants. It rests on ε(t + dt) = λm
 * ε(t) + ε(dt) e^(−t/τs), which is exact and takes no difference.
 */
public final class Synapses {
  private static final int CHUNK = 64;

  private final double decayM;
  private final double decayS;
  private final double firstResponse;
  private final double[] usps;
  private final double[] currents;
  private final int[] counts;
  private final @Nullable SpikeStream input;
  private final SpikeBuffer buffer = new SpikeBuffer();
  private final SortedSpikes sorted = new SortedSpikes(CHUNK);
  private final int[] laneEnds = new int[1];
  private long step;

  /** Synapses at rest. Without an input, spikes come through {@link #receive}. */
  public Synapses(PspKernel kernel, int size, double dt, @Nullable SpikeStream input) {
    decayM = Math.exp(-dt / kernel.tauM());
    decayS = Math.exp(-dt / kernel.tauS());
    firstResponse = kernel.at(dt);
    usps = new double[size];
    currents = new double[size];
    counts = new int[size];
    this.input = input;
  }

  /**
   * Enters the next step, starting with step 0: the traces decay, and the input's spikes arrive.
   */
  public void advance() {
    int t = (int) (step % CHUNK);
    if (t == 0) {
      Traces.flush(usps, 1, firstResponse);
      Traces.flush(currents, 1, 1);
    }
    for (int i = 0; i < usps.length; i++) {
      usps[i] = decayM * usps[i] + firstResponse * currents[i];
      currents[i] *= decayS;
    }
    Arrays.fill(counts, 0);
    if (input != null) {
      if (t == 0) {
        buffer.clear(step);
        input.advance(step + CHUNK, buffer);
        laneEnds[0] = buffer.size();
        sorted.sort(buffer, laneEnds, CHUNK);
      }
      for (int k = sorted.start(t); k < sorted.ends[t]; k++) {
        receive(sorted.codes[k] >> SortedSpikes.LANE_BITS);
      }
    }
    step++;
  }

  /** Adds a spike in the present step. It first shows in the USP a step later. */
  public void receive(int afferent) {
    currents[afferent] += 1;
    counts[afferent]++;
  }

  /** The live array of USPs in mV. */
  public double[] usps() {
    return usps;
  }

  /** The live array of this step's spike counts. */
  public int[] counts() {
    return counts;
  }
}
