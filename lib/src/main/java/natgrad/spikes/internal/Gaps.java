package natgrad.spikes.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** The gaps between the successes of a Bernoulli sequence, so that failures cost nothing. */
public final class Gaps {
  /** A gap longer than any run, which can still be added to a position without overflow. */
  private static final double NEVER = 0x1p61;

  private final UniformRandomProvider random;
  private final @Nullable GapTable table;
  private final ZigguratSampler.Exponential exponential;
  private final double scale;

  /** Gaps for a success probability from 0 to 1. */
  public Gaps(double probability, UniformRandomProvider random) {
    this.random = random;
    table = probability >= GapTable.RAREST ? GapTable.of(Math.min(probability, 1)) : null;
    exponential = ZigguratSampler.Exponential.of(random);
    scale =
        probability <= 0
            ? Double.POSITIVE_INFINITY
            : -1 / StrictMath.log1p(-Math.min(probability, 1));
  }

  /** Fills an array with gaps. In a loop of their own they do not wait for their uses. */
  public void fill(long[] gaps) {
    for (int k = 0; k < gaps.length; k++) {
      gaps[k] = next();
    }
  }

  /** The number of failures before the next success. */
  public long next() {
    if (table != null) {
      return table.draw(random);
    }
    double gap = exponential.sample() * scale;
    return (long) (gap < NEVER ? gap : NEVER);
  }
}
