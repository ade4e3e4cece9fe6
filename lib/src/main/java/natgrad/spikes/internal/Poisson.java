package natgrad.spikes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Seeds;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/** Independent afferents that each spike with probability r·dt a step. */
public record Poisson(double[] rates) implements Population {
  @Override
  public void check(double dt) {
    Checks.rate("rate", Arrays.stream(rates).max().orElse(0), dt);
  }

  /** Rates within a factor of two share a stream, so that a spike costs the same for any mix. */
  @Override
  public SpikeStream open(double dt, long seed, int first) {
    Map<Integer, List<Integer>> octaves = new TreeMap<>();
    for (int i = 0; i < rates.length; i++) {
      if (rates[i] > 0) {
        octaves.computeIfAbsent(Math.getExponent(rates[i]), octave -> new ArrayList<>()).add(i);
      }
    }
    List<SpikeStream> streams = new ArrayList<>();
    octaves.forEach(
        (octave, members) ->
            streams.add(
                new Octave(
                    members.stream().mapToInt(i -> first + i).toArray(),
                    members.stream().mapToDouble(i -> rates[i] * dt).toArray(),
                    Seeds.child(seed, octave))));
    return SpikeStream.merge(streams);
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map("kind", "poisson", "rates_hz", rates.clone());
  }

  /**
   * One Bernoulli sequence over all (step, member) pairs at the top rate, thinned for slower
   * members.
   */
  private static final class Octave implements SpikeStream {
    private final int[] members;
    private final double[] keep;
    private final boolean thinned;
    private final UniformRandomProvider random;
    private final Gaps gaps;

    /** 2^62 over the number of members, rounded up. */
    private final long inverseSize;

    private long start;
    private long next;

    Octave(int[] members, double[] probabilities, long seed) {
      double top = StatUtils.max(probabilities);
      this.members = members;
      inverseSize = ((1L << 62) - 1) / members.length + 1;
      keep = Arrays.stream(probabilities).map(p -> p / top).toArray();
      thinned = StatUtils.min(probabilities) < top;
      random = Seeds.generator(seed);
      gaps = new Gaps(top, random);
      next = gaps.next();
    }

    @Override
    public void advance(long end, SpikeBuffer out) {
      int size = members.length;
      long pairs = (end - start) * size;
      long pair = next;
      for (; pair < pairs; pair += 1 + gaps.next()) {
        // A division would cost more than the rest of the loop.
        long step = Math.multiplyHigh(pair << 2, inverseSize);
        int member = (int) (pair - step * size);
        if (!thinned || random.nextDouble() < keep[member]) {
          out.add(start + step, members[member]);
        }
      }
      next = pair - pairs;
      start = end;
    }
  }
}
