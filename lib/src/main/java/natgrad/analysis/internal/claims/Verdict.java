package natgrad.analysis.internal.claims;

import java.util.Locale;
import natgrad.analysis.Estimate;

/** What a measurement says of a claim. */
public enum Verdict {
  CONFIRMED,
  CONTRADICTED,
  UNDECIDED,
  NOT_APPLICABLE;

  /** The half-width of a measurement's interval, in standard errors: about 95% confidence. */
  private static final double ERRORS = 2;

  /** Of the claim that the true value lies within a margin of the expected one. */
  public static Verdict within(Estimate measured, double expected, double margin) {
    double distance = Math.abs(measured.value() - expected);
    double reach = ERRORS * measured.error();
    return of(measured, distance + reach <= margin, distance - reach > margin);
  }

  /** Of the claim that the true value exceeds a bound. */
  public static Verdict above(Estimate measured, double bound) {
    double reach = ERRORS * measured.error();
    return of(measured, measured.value() - reach > bound, measured.value() + reach <= bound);
  }

  /** Whether a measurement and its error are numbers, without which nothing is decided. */
  public static boolean isKnown(Estimate measured) {
    return Double.isFinite(measured.value() + measured.error());
  }

  private static Verdict of(Estimate measured, boolean inside, boolean outside) {
    if (!isKnown(measured)) {
      return UNDECIDED;
    }
    if (inside) {
      return CONFIRMED;
    }
    return outside ? CONTRADICTED : UNDECIDED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
