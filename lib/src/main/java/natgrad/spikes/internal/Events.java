package natgrad.spikes.internal;

import java.util.Arrays;

/** Poisson events that another process is made from. They come in the order of time. */
final class Events {
  private final SpikeStream stream;
  private final SpikeBuffer buffer = new SpikeBuffer();
  private long done;

  /** Hears of one event. */
  @FunctionalInterface
  interface Listener {
    void at(long step, int afferent);
  }

  Events(int count, double rate, double dt, long seed, int first) {
    double[] rates = new double[count];
    Arrays.fill(rates, rate);
    stream = new Poisson(rates).open(dt, seed, first);
  }

  void advance(long end, Listener listener) {
    buffer.clear(done);
    stream.advance(end, buffer);
    for (int k = 0; k < buffer.size(); k++) {
      listener.at(done + buffer.steps()[k], buffer.afferents()[k]);
    }
    done = end;
  }
}
