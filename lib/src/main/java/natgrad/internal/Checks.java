package natgrad.internal;

/** Argument checks whose messages name the argument, its unit and the value received. */
public final class Checks {
  private Checks() {}

  /** Returns the value if it is neither NaN nor infinite. */
  public static double finite(String name, String unit, double value) {
    return require(Double.isFinite(value), name, "a finite number", unit, value);
  }

  /** Returns a copy of the values if all are finite. */
  public static double[] finite(String name, String unit, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", unit, values[i]);
      }
    }
    return values.clone();
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, String unit, double value) {
    return require(value > 0 && Double.isFinite(value), name, "finite and above 0", unit, value);
  }

  /** Returns the value if it is finite and not below zero. */
  public static double nonNegative(String name, String unit, double value) {
    return require(
        value >= 0 && Double.isFinite(value), name, "finite and at least 0", unit, value);
  }

  /** Returns a copy of the values if all are finite and not below zero. */
  public static double[] nonNegative(String name, String unit, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        nonNegative(name + "[" + i + "]", unit, values[i]);
      }
    }
    return values.clone();
  }

  /** Returns the value if it lies in [min, max]. */
  public static double between(String name, String unit, double value, double min, double max) {
    if (value >= min && value <= max) {
      return value;
    }
    return require(false, name, "from " + Text.exact(min) + " to " + Text.exact(max), unit, value);
  }

  /** Returns the value as an int if it is exactly one. */
  public static int whole(String name, double value) {
    return (int) require(value == (int) value, name, "a whole number", "", value);
  }

  /** Returns the count if it lies in [1, max]. */
  public static int count(String name, long value, int max) {
    between(name, "", (double) value, 1, max);
    return (int) value;
  }

  /** Returns the rate if a step of dt can hold it: at most one spike a step. */
  public static double rate(String name, double rate, double dt) {
    if (rate >= 0 && rate * dt <= 1 + 1e-12) {
      return rate;
    }
    return require(false, name, "from 0 to 1/dt = " + Text.exact(1 / dt), "Hz", rate);
  }

  /** Requires one value for each afferent. */
  public static void length(String name, int length, int afferents) {
    if (length != afferents) {
      throw new IllegalArgumentException(
          name + " must have length " + afferents + " (one an afferent), but had length " + length);
    }
  }

  /** Returns a time as a number of steps if it is a whole one. */
  public static long steps(String name, double seconds, double dt) {
    double steps = positive(name, "s", seconds) / dt;
    require(
        steps <= Limits.STEPS,
        name,
        "within the limit of " + Limits.STEPS + " steps, which is " + Text.exact(Limits.STEPS * dt),
        "s",
        seconds);
    long whole = Math.round(steps);
    require(
        whole >= 1 && Math.abs(steps - whole) <= 1e-6 + 1e-14 * steps,
        name,
        "a whole multiple of dt = " + Text.exact(dt),
        "s",
        seconds);
    return whole;
  }

  /** Returns the value if the condition holds. */
  public static double require(
      boolean holds, String name, String wanted, String unit, double value) {
    if (holds) {
      return value;
    }
    String suffix = unit.isEmpty() ? "" : " " + unit;
    String expected =
        Character.isDigit(wanted.charAt(wanted.length() - 1)) || unit.isEmpty()
            ? wanted + suffix
            : wanted + " (in " + unit + ")";
    throw new IllegalArgumentException(
        name + " must be " + expected + ", but was " + Text.exact(value) + suffix);
  }
}
