package natgrad.rules;

import java.util.Arrays;
import natgrad.rules.internal.Form;

/** The three-term equation, synapse by synapse. */
final class ThreeTermLearner implements Learner {
  private final Form form;
  private final double[] gains;
  private boolean started;

  ThreeTermLearner(Form form, int synapses) {
    this.form = form;
    gains = new double[synapses];
  }

  @Override
  public void update(Step step, double[] change) {
    update(step, step.drive(), change);
  }

  /** The change under any drive, in 1/mV and before η. */
  void update(Step step, double unscaled, double[] change) {
    if (!started) {
      Arrays.setAll(gains, i -> form.gain().at(step.neuron().kernel(), step.rate(i)));
      started = true;
    }
    double drive = form.eta() * unscaled * form.scale().applyAsDouble(step);
    double gammaU = form.uniform().applyAsDouble(step);
    double gammaW = form.proportional().applyAsDouble(step);
    for (int i = 0; i < change.length; i++) {
      double slope = step.slope(i);
      double gain = form.euclidean() ? gains[i] * slope * slope : gains[i];
      change[i] = drive * (gain * step.usp(i) - gammaU + gammaW * step.somaticWeight(i)) / slope;
    }
  }
}
