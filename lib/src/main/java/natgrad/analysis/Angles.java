package natgrad.analysis;

import natgrad.geometry.Fisher;
import natgrad.internal.Checks;
import natgrad.internal.Sums;

/** Angles between weight updates, in degrees. With a zero vector the angle is NaN. */
public final class Angles {
  private Angles() {}

  /** arccos(a·b / (|a| |b|)). */
  public static double between(double[] a, double[] b) {
    Checks.length("b", b.length, a.length);
    return degrees(Sums.dot(a, b), Sums.dot(a, a), Sums.dot(b, b));
  }

  /** The same in the Fisher metric, where a·b is aᵀ G b. */
  public static double between(double[] a, double[] b, Fisher metric) {
    double[] imageA = metric.times(a);
    double[] imageB = metric.times(b);
    return degrees(Sums.dot(a, imageB), Sums.dot(a, imageA), Sums.dot(b, imageB));
  }

  private static double degrees(double ab, double aa, double bb) {
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, ab / Math.sqrt(aa) / Math.sqrt(bb)))));
  }
}
