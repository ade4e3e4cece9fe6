package natgrad.simulation.internal;

import java.util.Arrays;

/** What one student left behind in one trial. From a divergence on, every value is +∞. */
public final class Outcome {
  /**
   * No membrane's voltage has a mean or a spread of a volt; weights that imply one have run away.
   */
  private static final double RUNAWAY_MV = 1000;

  /** Sample by sample, the columns of {@link Task#measures}. */
  public final double[] measures;

  /** The weights at each sample if they are kept, else at the last. */
  public final double[] weights;

  /** The time in s at which the weights were found to have diverged; NaN if they never were. */
  public double divergedAt = Double.NaN;

  /** An outcome with no sample yet. */
  public Outcome(Task task) {
    measures = new double[(int) task.samples() * task.measures().size()];
    weights = new double[(task.keepWeights() ? (int) task.samples() : 1) * task.afferents().size()];
    Arrays.fill(measures, Double.POSITIVE_INFINITY);
    Arrays.fill(weights, Double.POSITIVE_INFINITY);
  }

  /** Whether the weights diverged. */
  public boolean diverged() {
    return !Double.isNaN(divergedAt);
  }

  /** Whether a voltage of this mean in mV and variance in mV² marks a divergence. NaN does. */
  public static boolean isRunaway(double mean, double variance) {
    return !(Math.abs(mean) <= RUNAWAY_MV && variance <= RUNAWAY_MV * RUNAWAY_MV);
  }
}
