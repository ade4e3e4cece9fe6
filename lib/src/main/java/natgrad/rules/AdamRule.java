package natgrad.rules;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;

/** See {@link Rules#adam(double, double, double)}. */
record AdamRule(String name, double eta, double meanTime, double squareTime)
    implements Rule, Described {
  /** Adam's ε, against gradients of about 0.1. */
  private static final double GUARD = 1e-8;

  AdamRule {
    Rules.checkedName(name);
    Checks.nonNegative("eta", "", eta);
    Checks.positive("meanTime", "s", meanTime);
    Checks.positive("squareTime", "s", squareTime);
  }

  @Override
  public Rule named(String other) {
    return new AdamRule(other, eta, meanTime, squareTime);
  }

  @Override
  public Learner start(int synapses) {
    return new Learner() {
      private final double[] mean = new double[synapses];
      private final double[] square = new double[synapses];
      private final RunningMean means = new RunningMean(meanTime);
      private final RunningMean squares = new RunningMean(squareTime);

      @Override
      public void update(Step step, double[] change) {
        double drive = step.drive();
        double intoMean = means.share(step.dt());
        double intoSquare = squares.share(step.dt());
        for (int i = 0; i < synapses; i++) {
          // The tiny term keeps a silent synapse's means out of the slow subnormal numbers.
          change[i] = drive * step.slope(i) * step.usp(i) + 1e-100;
        }
        for (int i = 0; i < synapses; i++) {
          mean[i] += intoMean * (change[i] - mean[i]);
          square[i] += intoSquare * (change[i] * change[i] - square[i]);
          change[i] = eta * mean[i] / (Math.sqrt(square[i]) + GUARD);
        }
      }
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind",
        "adam",
        "name",
        name,
        "eta",
        eta,
        "mean_time_s",
        meanTime,
        "square_time_s",
        squareTime);
  }
}
