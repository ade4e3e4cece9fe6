package natgrad.simulation.internal;

import java.util.stream.IntStream;
import natgrad.neuron.PspKernel;
import natgrad.spikes.Afferents;
import natgrad.spikes.internal.SpikeBuffer;
import natgrad.spikes.internal.SpikeStream;

/** USP vectors, each from a fresh window of one stream of input. */
public final class UspSampler {
  /** The paper's window in s. */
  public static final double WINDOW = 0.25;

  private final double[] responseByAge;
  private final SpikeStream input;
  private final SpikeBuffer spikes = new SpikeBuffer();
  private final int size;
  private long end;

  /** A sampler whose windows are so many steps of dt long. */
  public UspSampler(PspKernel kernel, Afferents afferents, int window, double dt, long seed) {
    responseByAge =
        IntStream.rangeClosed(0, window).mapToDouble(age -> kernel.at(age * dt)).toArray();
    input = afferents.open(dt, seed);
    size = afferents.size();
  }

  /** The USPs in mV at the end of the next window. */
  public double[] next() {
    int window = responseByAge.length - 1;
    spikes.clear(end);
    end += window;
    input.advance(end, spikes);
    double[] usps = new double[size];
    for (int k = 0; k < spikes.size(); k++) {
      usps[spikes.afferents()[k]] += responseByAge[window - spikes.steps()[k]];
    }
    return usps;
  }
}
