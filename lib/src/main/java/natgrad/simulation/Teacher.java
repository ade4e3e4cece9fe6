package natgrad.simulation;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.spikes.SpikeTrain;

/** The source of the spikes y that a student learns to predict. */
public sealed interface Teacher extends Described {
  /** A neuron like the student, on the same input, with these somatic target weights. */
  static Teacher neuron(Weights target) {
    return new Target(target);
  }

  /** Poisson spikes at a constant rate in Hz, whatever the input. */
  static Teacher rate(double rate) {
    return new Rate(rate);
  }

  /** The given spikes, from time 0, in every trial. */
  static Teacher spikes(SpikeTrain train) {
    return new Given(train);
  }

  /**
   * A teacher that is a neuron.
   *
   * @param weights its somatic weights
   */
  record Target(Weights weights) implements Teacher {
    /**
     * For run folders.
     *
     * @hidden
     */
    @Override
    public Map<String, Object> describe() {
      return Described.map("kind", "neuron", "target", weights.describe());
    }
  }

  /**
   * A teacher of constant rate.
   *
   * @param rate in Hz
   */
  record Rate(double rate) implements Teacher {
    /** Refuses a rate that is negative or not finite. */
    public Rate {
      Checks.nonNegative("the teacher's rate", "Hz", rate);
    }

    /**
     * For run folders.
     *
     * @hidden
     */
    @Override
    public Map<String, Object> describe() {
      return Described.map("kind", "rate", "rate_hz", rate);
    }
  }

  /**
   * A teacher that replays a train.
   *
   * @param train its spikes
   */
  record Given(SpikeTrain train) implements Teacher {
    /**
     * For run folders.
     *
     * @hidden
     */
    @Override
    public Map<String, Object> describe() {
      return Described.map("kind", "spikes", "train", train);
    }
  }
}
