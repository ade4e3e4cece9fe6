package natgrad.simulation;

import java.util.Arrays;
import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Limits;
import natgrad.internal.Seeds;
import natgrad.internal.Text;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A way to choose weights for each trial: fixed, or drawn from the trial's seed. Immutable. */
public final class Weights implements Described {
  private final double @Nullable [] fixed;
  private final double low;
  private final double high;

  private Weights(double @Nullable [] fixed, double low, double high) {
    this.fixed = fixed;
    this.low = low;
    this.high = high;
  }

  /** These weights, one an afferent, in every trial. */
  public static Weights of(double... weights) {
    return new Weights(Checks.finite("weights", "", weights), 0, 0);
  }

  /** The same weight at every synapse. */
  public static Weights all(double weight) {
    return uniform(Checks.finite("weight", "", weight), weight);
  }

  /** Each weight drawn from U(low, high). */
  public static Weights uniform(double low, double high) {
    Checks.finite("low", "", low);
    Checks.require(
        high >= low && Double.isFinite(high),
        "high",
        "finite and at least " + Text.exact(low),
        "",
        high);
    return new Weights(null, low, high);
  }

  /** The weights of so many synapses, for a seed. */
  public double[] draw(int synapses, long seed) {
    if (fixed != null) {
      Checks.length("weights", fixed.length, synapses);
      return fixed.clone();
    }
    UniformRandomProvider random = Seeds.generator(seed);
    double[] weights = new double[Checks.count("synapses", synapses, Limits.AFFERENTS)];
    Arrays.setAll(weights, i -> low + (high - low) * random.nextDouble());
    return weights;
  }

  /**
   * For run folders.
   *
   * @hidden
   */
  @Override
  public Map<String, Object> describe() {
    return fixed != null
        ? Described.map("kind", "fixed", "weights", fixed.clone())
        : Described.map("kind", "uniform", "low", low, "high", high);
  }
}
