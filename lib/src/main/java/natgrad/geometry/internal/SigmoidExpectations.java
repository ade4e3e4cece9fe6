package natgrad.geometry.internal;

import natgrad.neuron.Sigmoid;

/**
 * The trapezoid rule in u = β (V − θ), with a step below both the Gaussian's width and the
 * sigmoid's. It walks outwards from the integrand's one peak, so the cost is bounded for any σ. A
 * fixed Gauss-Hermite rule is poor once βσ exceeds 1.
 */
final class SigmoidExpectations extends Expectations {
  private static final double PEAK = -Math.log(2);

  /** For a wide voltage, c3 and then g each cancel two digits or more. */
  private static final double NEGLIGIBLE = 1e-16;

  private final Sigmoid sigmoid;
  private double sum0;
  private double sum1;
  private double sum2;

  SigmoidExpectations(Sigmoid sigmoid) {
    this.sigmoid = sigmoid;
  }

  @Override
  void compute(double mean, double variance) {
    double beta = sigmoid.beta();
    double height = sigmoid.maxRate() * beta * beta;
    double centre = beta * (mean - sigmoid.threshold());
    double spread = Math.max(beta * beta * variance, 1e-30);
    double width = Math.sqrt(spread);
    double offset = Math.max(-2 * spread, Math.min(spread, PEAK - centre));
    double peak = centre + offset;
    if (Math.abs(peak) > Math.min(40 + 8 * width, 200)) {
      double k = peak > 0 ? -2 : 1;
      exponential(Math.log(height) + k * centre, k * beta, variance);
      return;
    }
    double dz = 1 / Math.sqrt(1.4 + 6.5 * spread);
    double z = offset / width;
    double odds = Math.exp(-peak);
    double oddsStep = Math.exp(-dz * width);
    double curvature = Math.exp(-dz * dz);
    double weightStep = Math.exp(-z * dz - dz * dz / 2);
    double backStep = curvature / weightStep;
    sum0 = 0;
    sum1 = 0;
    sum2 = 0;
    walk(odds, oddsStep, 1, weightStep, curvature);
    walk(odds / oddsStep, 1 / oddsStep, backStep, backStep * curvature, curvature);
    c1 = height * sum0 * dz * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    // With s the logistic, h′/h = β (1 − 3s) and h″/h = β² (1 − 9s + 12s²).
    ratio2 = beta * (1 - 3 * sum1 / sum0);
    ratio3 = beta * beta * (1 + (12 * sum2 - 9 * sum1) / sum0);
  }

  /** Both e^(−u) and the Gaussian follow from the last node by multiplication. */
  private void walk(
      double odds, double oddsStep, double weight, double weightStep, double curvature) {
    double term;
    do {
      double s = 1 / (1 + odds);
      double rest = odds * s;
      term = weight * s * rest * rest;
      sum0 += term;
      sum1 += term * s;
      sum2 += term * s * s;
      odds *= oddsStep;
      weight *= weightStep;
      weightStep *= curvature;
    } while (term > NEGLIGIBLE * sum0);
  }
}
