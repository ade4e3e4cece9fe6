package natgrad.geometry.internal;

import natgrad.neuron.Transfer;

/**
 * Any transfer function, from h alone: E[h′] = E[h z]/σ and E[h″] = E[h (z² − 1)]/σ² for a standard
 * normal z. The trapezoid step is halved until the sums settle.
 */
final class NumericExpectations extends Expectations {
  /** Below this variance in mV² the division by σ² costs digits, and results are extrapolated. */
  private static final double NARROW = 4e-4;

  /** Past so many σ the voltage hardly goes, so a function need not be valid there. */
  private static final double USED = 4;

  private static final int HALVINGS = 9;

  private final Transfer transfer;
  private double sum0;
  private double sum1;
  private double sum2;

  NumericExpectations(Transfer transfer) {
    this.transfer = transfer;
  }

  @Override
  void compute(double mean, double variance) {
    if (variance >= NARROW) {
      integrate(mean, Math.sqrt(variance));
      return;
    }
    integrate(mean, Math.sqrt(2 * NARROW));
    double wide1 = c1;
    double wide2 = ratio2;
    double wide3 = ratio3;
    integrate(mean, Math.sqrt(NARROW));
    double back = 1 - variance / NARROW;
    c1 += back * (c1 - wide1);
    ratio2 += back * (ratio2 - wide2);
    ratio3 += back * (ratio3 - wide3);
  }

  private void integrate(double mean, double sigma) {
    double dz = 0.8;
    sum0 = 0;
    sum1 = 0;
    sum2 = 0;
    walk(mean, sigma, 0, dz);
    walk(mean, sigma, -dz, -dz);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double before0 = sum0;
      double before2 = sum2;
      walk(mean, sigma, dz / 2, dz);
      walk(mean, sigma, -dz / 2, -dz);
      dz /= 2;
      // A halving squares the error of a smooth integrand, so this leaves about 1e-12.
      if (Math.abs(sum0 - 2 * before0) + Math.abs(sum2 - 2 * before2) < 1e-6 * sum0) {
        break;
      }
    }
    c1 = sum0 * dz / Math.sqrt(2 * Math.PI);
    ratio2 = sum1 / sum0 / sigma;
    ratio3 = sum2 / sum0 / (sigma * sigma);
  }

  private void walk(double mean, double sigma, double from, double dz) {
    for (double z = from; Math.abs(z) < 38; z += dz) {
      double term;
      try {
        term = transfer.information(mean + sigma * z) * Math.exp(-z * z / 2);
      } catch (IllegalArgumentException invalid) {
        if (Math.abs(z) <= USED) {
          throw invalid;
        }
        return;
      }
      sum0 += term;
      sum1 += term * z;
      sum2 += term * (z * z - 1);
      if (Math.abs(z) > 8 && term < 1e-16 * sum0) {
        return;
      }
    }
  }
}
