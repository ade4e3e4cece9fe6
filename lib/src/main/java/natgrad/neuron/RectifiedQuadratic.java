package natgrad.neuron;

import natgrad.internal.Checks;

/**
 * φ(V) = (V − θ)² / 4 in Hz above θ and 0 below, for which φ′²/φ = 1. Below θ the neuron neither
 * fires nor learns.
 *
 * @param threshold θ in mV
 */
public record RectifiedQuadratic(double threshold) implements Transfer {
  /** Refuses a threshold that is not finite. */
  public RectifiedQuadratic {
    Checks.finite("threshold", "mV", threshold);
  }

  @Override
  public double rate(double voltage) {
    return slope(voltage) * slope(voltage);
  }

  @Override
  public double slope(double voltage) {
    return Math.max(voltage - threshold, 0) / 2;
  }

  @Override
  public double logSlope(double voltage) {
    return voltage <= threshold ? 0 : 2 / (voltage - threshold);
  }
}
