package natgrad.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import natgrad.experiment.Results;
import natgrad.internal.Checks;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Learning curves, averaged over trials. */
public final class Curves {
  private Curves() {}

  /** The mean KL divergence of one student at a sample time in s. */
  public static Estimate dkl(Results results, String rule, double time) {
    return Estimate.mean(results.values(rule, "dkl", time));
  }

  /**
   * The mean of a column of the curves over all samples from a time in s on: the floor, once
   * reached.
   */
  public static Estimate late(Results results, String rule, String column, double from) {
    double[] times = results.times();
    Checks.between("from", "s", from, 0, times[times.length - 1]);
    int first = (int) Arrays.stream(times).filter(time -> time < from).count();
    double[][] values = results.values(rule, column);
    return Estimate.mean(
        values.length,
        trial ->
            StatUtils.sum(values[trial], first, times.length - first) / (times.length - first));
  }

  /** The time in s at which the mean KL first falls to a level; infinite if it never does. */
  public static Estimate timeToReach(Results results, String rule, double level) {
    double[][] values = results.values(rule, "dkl");
    double[] times = results.times();
    return Estimate.bootstrap(
        values.length, trials -> crossing(times, mean(values, trials), level));
  }

  /**
   * How many times as long one student takes as another to reach a level. Trials are resampled in
   * pairs.
   */
  public static Estimate timeRatio(Results results, String rule, String other, double level) {
    double[][] above = results.values(rule, "dkl");
    double[][] below = results.values(other, "dkl");
    double[] times = results.times();
    return Estimate.bootstrap(
        above.length,
        trials -> {
          double denominator = crossing(times, mean(below, trials), level);
          return Double.isFinite(denominator)
              ? crossing(times, mean(above, trials), level) / denominator
              : Double.NaN;
        });
  }

  /**
   * The first time at which a curve falls to a level, interpolated in its logarithm; else infinite.
   */
  public static double crossing(double[] times, double[] curve, double level) {
    Checks.positive("level", "", level);
    if (times.length != curve.length) {
      throw new IllegalArgumentException(
          "the curve has length "
              + curve.length
              + ", but there are "
              + times.length
              + " times (s)");
    }
    for (int k = 0; k < curve.length; k++) {
      if (curve[k] <= level) {
        return k == 0
            ? times[0]
            : times[k - 1]
                + (times[k] - times[k - 1])
                    * Math.log(curve[k - 1] / level)
                    / Math.log(curve[k - 1] / curve[k]);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** One student's weights at a sample time in s, averaged over trials, synapse by synapse. */
  public static List<Estimate> weights(Results results, String rule, double time) {
    double[][] weights =
        IntStream.range(0, results.trials())
            .mapToObj(trial -> results.weights(rule, trial, time))
            .toArray(double[][]::new);
    return IntStream.range(0, weights[0].length)
        .mapToObj(i -> Estimate.mean(weights.length, trial -> weights[trial][i]))
        .toList();
  }

  /** The mean change of one synapse's weight from the start of a trial to its end. */
  public static Estimate weightChange(Results results, String rule, int synapse) {
    return Estimate.mean(
        results.trials(),
        trial ->
            results.finalWeights(rule, trial)[synapse] - results.weights(rule, trial, 0)[synapse]);
  }

  private static double[] mean(double[][] values, int[] trials) {
    double[] sum = new double[values[0].length];
    for (int trial : trials) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += values[trial][k];
      }
    }
    return MathArrays.scale(1.0 / trials.length, sum);
  }
}
