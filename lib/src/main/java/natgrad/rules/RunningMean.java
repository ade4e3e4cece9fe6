package natgrad.rules;

/** The weights of an exponential mean that is not biased toward its start. */
final class RunningMean {
  private final double time;
  private double decay = Double.NaN;
  private double samples;

  RunningMean(double time) {
    this.time = time;
  }

  /** Call once a step: the share of this step's value in the mean. The first has all. */
  double share(double dt) {
    if (Double.isNaN(decay)) {
      decay = Math.exp(-dt / time);
    }
    samples = decay * samples + 1;
    return 1 / samples;
  }
}
