package natgrad.spikes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import natgrad.internal.Described;
import natgrad.spikes.SpikeTrain;

/** Afferents that replay given trains. Spikes before time zero are not heard. */
public record Recorded(List<SpikeTrain> trains, double[] rates) implements Population {
  @Override
  public void check(double dt) {
    new Poisson(rates).check(dt);
  }

  @Override
  public SpikeStream open(double dt, long seed, int first) {
    int[] cursor = new int[trains.size()];
    long[] due = new long[trains.size()];
    Arrays.fill(due, Long.MIN_VALUE);
    return (end, out) -> {
      for (int i = 0; i < due.length; i++) {
        while (due[i] < end) {
          if (due[i] >= 0) {
            out.add(due[i], first + i);
          }
          SpikeTrain train = trains.get(i);
          due[i] = cursor[i] < train.size() ? train.step(cursor[i]++, dt) : Long.MAX_VALUE;
        }
      }
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map("kind", "recorded", "rates_hz", rates.clone(), "trains", trains);
  }
}
