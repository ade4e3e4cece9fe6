package natgrad.simulation.internal;

import java.util.Objects;
import natgrad.geometry.Cost;
import natgrad.internal.Checks;
import natgrad.internal.Sums;
import natgrad.simulation.Teacher;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Takes the samples of one trial: the cost on its 50 test inputs, and the weights. */
final class Examiner {
  private static final int TESTS = 50;

  private final Task task;
  private final int trial;
  private final int measures;
  private final double[] target;
  private final double[] targetRates = new double[TESTS];
  private final double @Nullable [][] kept;

  Examiner(Task task, int trial) {
    this.task = task;
    this.trial = trial;
    measures = task.measures().size();
    target = task.target(trial);
    // Many afferents' test inputs would fill the heap, and can be drawn again instead.
    Runtime runtime = Runtime.getRuntime();
    long share = runtime.maxMemory() / (4L * runtime.availableProcessors());
    kept = 8L * TESTS * Task.GROUP * target.length <= share ? new double[TESTS][] : null;
    if (measures > 0) {
      UspSampler tests = task.testInputs(trial);
      for (int k = 0; k < TESTS; k++) {
        double[] usps = tests.next();
        targetRates[k] =
            task.teacher() instanceof Teacher.Rate constant
                ? constant.rate()
                : Checks.rate(
                    "the teacher's rate", task.neuron().rate(Sums.dot(target, usps)), task.dt());
        if (kept != null) {
          kept[k] = usps;
        }
      }
    }
  }

  /**
   * Records one sample, given the weights as somatic amplitudes and in the neuron's coordinates.
   */
  void record(Outcome outcome, int sample, double[] somatic, double[] weights) {
    if (task.keepWeights()) {
      System.arraycopy(weights, 0, outcome.weights, sample * weights.length, weights.length);
    } else if (sample == task.samples() - 1) {
      System.arraycopy(weights, 0, outcome.weights, 0, weights.length);
    }
    if (measures == 0) {
      return;
    }
    UspSampler again = kept == null ? task.testInputs(trial) : null;
    double dkl = 0;
    double squares = 0;
    for (int k = 0; k < TESTS; k++) {
      double voltage =
          Sums.dot(somatic, kept != null ? kept[k] : Objects.requireNonNull(again).next());
      double error = task.neuron().rate(voltage) - targetRates[k];
      dkl += Cost.divergence(targetRates[k], task.neuron(), voltage, task.dt());
      squares += error * error;
    }
    outcome.measures[sample * measures] = dkl / TESTS;
    outcome.measures[sample * measures + 1] = Math.sqrt(squares / TESTS);
    if (measures > 2) {
      outcome.measures[sample * measures + 2] = MathArrays.distance(somatic, target);
    }
  }
}
