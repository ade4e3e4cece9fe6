package natgrad.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import natgrad.internal.Checks;
import natgrad.internal.Limits;

/** Evenly spaced numbers. */
public final class Grid {
  private Grid() {}

  /** So many numbers from one end to the other, both included. */
  public static double[] linear(double from, double to, int count) {
    Checks.finite("from", "", from);
    Checks.finite("to", "", to);
    Checks.between("count", "", count, 2, Limits.SAMPLES);
    return IntStream.range(0, count)
        .mapToDouble(k -> k == count - 1 ? to : from + (to - from) * k / (count - 1))
        .toArray();
  }

  /** As {@link #linear}, evenly spaced in the logarithm. */
  public static double[] logarithmic(double from, double to, int count) {
    Checks.positive("from", "", from);
    Checks.positive("to", "", to);
    return Arrays.stream(linear(0, 1, count))
        .map(part -> part == 1 ? to : from * Math.pow(to / from, part))
        .toArray();
  }
}
