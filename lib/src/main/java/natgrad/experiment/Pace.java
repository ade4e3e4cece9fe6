package natgrad.experiment;

/** Turns the part done into time left, from the recent pace: the first seconds go to the JIT. */
final class Pace {
  private final Monitor monitor;
  private final long start = System.nanoTime();
  private double olderTime;
  private double olderFraction;
  private double newerTime;
  private double newerFraction;

  Pace(Monitor monitor) {
    this.monitor = monitor;
  }

  void report(double fraction) {
    double now = (System.nanoTime() - start) / 1e9;
    if (now > 1.5 * newerTime && fraction > newerFraction) {
      olderTime = newerTime;
      olderFraction = newerFraction;
      newerTime = now;
      newerFraction = fraction;
    }
    monitor.progress(
        fraction,
        fraction > olderFraction
            ? (1 - fraction) * (now - olderTime) / (fraction - olderFraction)
            : Double.NaN);
  }
}
