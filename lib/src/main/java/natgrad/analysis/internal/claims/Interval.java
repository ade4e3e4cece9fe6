package natgrad.analysis.internal.claims;

import natgrad.analysis.Estimate;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** The values that a measurement leaves open: those within {@code reach} of its value. */
public record Interval(double value, double reach) {
  /** The reach in standard errors, if those are well known: about 95% confidence. */
  public static final double ERRORS = 2;

  /** A measurement with so many standard errors on either side. */
  public static Interval of(Estimate measured, double errors) {
    return new Interval(measured.value(), errors * Math.abs(measured.error()));
  }

  /** The reach of equal confidence for an error taken from so few trials, by Student's t. */
  public static double errorsFor(int trials) {
    double part = new NormalDistribution().cumulativeProbability(ERRORS);
    return new TDistribution(Math.max(1, trials - 1)).inverseCumulativeProbability(part);
  }

  /** Whether the measurement and its error are numbers, without which nothing is decided. */
  public boolean isKnown() {
    return Double.isFinite(value + reach);
  }

  /** Of the claim that the true value lies within a margin of the expected one. */
  public Verdict within(double expected, double margin) {
    // In binary, 1.1 is a little more than 0.1 from 1.
    double distance = Math.abs(value - expected) - Math.ulp(Math.abs(expected) + margin);
    return verdict(distance + reach <= margin, distance - reach > margin);
  }

  /** Of the claim that the true value exceeds a bound. */
  public Verdict above(double bound) {
    return verdict(value - reach > bound, value + reach <= bound);
  }

  /** Of the claim that the true value is under a bound. */
  public Verdict below(double bound) {
    return verdict(value + reach < bound, value - reach >= bound);
  }

  private Verdict verdict(boolean inside, boolean outside) {
    if (!isKnown()) {
      return Verdict.UNDECIDED;
    }
    if (inside) {
      return Verdict.CONFIRMED;
    }
    return outside ? Verdict.CONTRADICTED : Verdict.UNDECIDED;
  }
}
