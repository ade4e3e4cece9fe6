package natgrad.rules;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import natgrad.geometry.Coefficients;
import natgrad.geometry.Moments;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.neuron.PspKernel;
import org.jspecify.annotations.Nullable;

/** See {@link Rules#estimating}. */
record EstimatingRule(String name, double eta, double window, double floor)
    implements Rule, Described {
  EstimatingRule {
    Rules.checkedName(name);
    Checks.nonNegative("eta", "1/s", eta);
    Checks.positive("window", "s", window);
    Checks.positive("floor", "Hz", floor);
  }

  @Override
  public Rule named(String other) {
    return new EstimatingRule(other, eta, window, floor);
  }

  @Override
  public Learner start(int synapses) {
    return new Learner() {
      private final double[] estimates = new double[synapses];
      private final RunningMean means = new RunningMean(window);
      private @Nullable Coefficients coefficients;
      private long steps;

      @Override
      public void update(Step step, double[] change) {
        double share = means.share(step.dt());
        double perStep = 1 / step.dt();
        for (int i = 0; i < synapses; i++) {
          estimates[i] += share * (step.spikes(i) * perStep + 1e-100 - estimates[i]);
        }
        // Estimates from the first few spikes are so far off that a step on them can diverge.
        if (++steps * step.dt() < Math.min(window, 1 / floor)) {
          return;
        }
        if (coefficients == null || step.isRefresh()) {
          double[] rates = Arrays.stream(estimates).map(rate -> Math.max(rate, floor)).toArray();
          coefficients =
              Coefficients.of(
                  step.neuron(),
                  Moments.of(
                      step.neuron(),
                      rates,
                      IntStream.range(0, synapses).mapToDouble(step::weight).toArray()));
        }
        PspKernel kernel = step.neuron().kernel();
        double cEps = kernel.cEps();
        double drive = eta * step.drive() * coefficients.gammaS();
        double gammaU = coefficients.gammaU(kernel, step.totalUsp(), step.voltage());
        double gammaW = coefficients.gammaW(kernel, step.totalUsp(), step.voltage());
        for (int i = 0; i < synapses; i++) {
          change[i] =
              drive
                  * (cEps * step.usp(i) / Math.max(estimates[i], floor)
                      - gammaU
                      + gammaW * step.somaticWeight(i))
                  / step.slope(i);
        }
      }
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind", "estimating", "name", name, "eta", eta, "window_s", window, "floor_hz", floor);
  }
}
