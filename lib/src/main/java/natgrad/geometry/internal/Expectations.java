package natgrad.geometry.internal;

import natgrad.neuron.Exponential;
import natgrad.neuron.RectifiedQuadratic;
import natgrad.neuron.Sigmoid;
import natgrad.neuron.Transfer;
import org.apache.commons.math3.special.Erf;

/**
 * E[h], E[h′] and E[h″] over a Gaussian voltage. The last two are kept as ratios to the first,
 * which stay finite where a saturated neuron's E[h] underflows.
 */
abstract class Expectations {
  double c1;
  double ratio2;
  double ratio3;

  static Expectations of(Transfer transfer) {
    if (transfer instanceof Sigmoid sigmoid) {
      return new SigmoidExpectations(sigmoid);
    }
    if (transfer instanceof Exponential exponential) {
      return new Expectations() {
        @Override
        void compute(double mean, double variance) {
          double beta = exponential.beta();
          exponential(2 * Math.log(beta) + exponential.logRate(mean), beta, variance);
        }
      };
    }
    if (transfer instanceof RectifiedQuadratic quadratic) {
      return new StepExpectations(quadratic.threshold());
    }
    return new NumericExpectations(transfer);
  }

  /** Sets the three fields for a mean in mV, baseline included, and a variance in mV². */
  abstract void compute(double mean, double variance);

  /** The case h(V) = h(μ) e^(k (V − μ)). */
  final void exponential(double logAtMean, double k, double variance) {
    c1 = Math.exp(logAtMean + k * k * variance / 2);
    ratio2 = k;
    ratio3 = k * k;
  }

  /** The rectified quadratic, whose h is a unit step at the threshold. */
  private static final class StepExpectations extends Expectations {
    private final double threshold;

    StepExpectations(double threshold) {
      this.threshold = threshold;
    }

    @Override
    void compute(double mean, double variance) {
      double sigma = Math.sqrt(variance);
      double z = (mean - threshold) / sigma;
      c1 = z > 9 ? 1 : z > -37 ? Erf.erfc(-z / Math.sqrt(2)) / 2 : 0;
      boolean nearStep = z > -37 && z <= 9;
      ratio2 = nearStep ? Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / sigma / c1 : 0;
      ratio3 = nearStep ? -ratio2 * z / sigma : 0;
    }
  }
}
