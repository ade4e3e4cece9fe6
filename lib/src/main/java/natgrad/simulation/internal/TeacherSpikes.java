package natgrad.simulation.internal;

import java.util.stream.IntStream;
import natgrad.internal.Checks;
import natgrad.internal.Seeds;
import natgrad.internal.Text;
import natgrad.neuron.Neuron;
import natgrad.neuron.Sigmoid;
import natgrad.simulation.Teacher;
import natgrad.spikes.SpikeTrain;
import natgrad.spikes.internal.Gaps;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The teacher's spikes in one trial. A neuron's are thinned from candidates at φmax·dt a step, so
 * its rate is needed only in the steps that hold a candidate.
 */
final class TeacherSpikes {
  private static final int LEVEL_BITS = 8;

  /** A draw in the k-th of equal slices of [0, 1) beats the logistic of anything below this. */
  private static final double[] LOGITS =
      IntStream.range(0, 1 << LEVEL_BITS)
          .mapToDouble(k -> Math.log((double) k / ((1 << LEVEL_BITS) - k)) - 1e-9)
          .toArray();

  private final @Nullable SpikeTrain given;
  private final boolean isNeuron;
  private final Neuron neuron;
  private final double dt;
  private final double ceiling;
  private final double beta;
  private final double threshold;
  private final UniformRandomProvider random;
  private final Gaps gaps;
  private int cursor;
  private long next = -1;

  TeacherSpikes(Task task, long seed) {
    given = task.teacher() instanceof Teacher.Given train ? train.train() : null;
    isNeuron = task.teacher() instanceof Teacher.Target;
    neuron = task.neuron();
    dt = task.dt();
    ceiling =
        task.teacher() instanceof Teacher.Rate constant
            ? constant.rate()
            : Math.min(neuron.transfer().maxRate(), 1 / dt);
    // NaN turns the short cut off.
    beta = neuron.transfer() instanceof Sigmoid sigmoid ? sigmoid.beta() : Double.NaN;
    threshold =
        neuron.transfer() instanceof Sigmoid sigmoid ? sigmoid.threshold() - neuron.baseline() : 0;
    random = Seeds.generator(seed);
    gaps = new Gaps(ceiling * dt, random);
    while (next < 0) {
      moveOn();
    }
  }

  /** The step of the next candidate. A given train may have several in one step. */
  long next() {
    return next;
  }

  /** Decides the next candidate from the teacher's voltage in mV, and moves on. Returns 0 or 1. */
  int take(double voltage) {
    moveOn();
    if (!isNeuron) {
      return 1;
    }
    long draw = random.nextLong();
    // Most candidates fail by so much that a table tells, and no exponential is needed.
    if (beta * (voltage - threshold) < LOGITS[(int) (draw >>> (64 - LEVEL_BITS))]) {
      return 0;
    }
    return (draw >>> 11) * 0x1p-53 * ceiling < rate(voltage) ? 1 : 0;
  }

  private double rate(double voltage) {
    double rate = neuron.rate(voltage);
    if (!(rate >= 0 && rate <= ceiling * (1 + 1e-12))) {
      Checks.between(
          "the teacher's rate at V = "
              + Text.rounded(voltage, 4)
              + " mV (at most 1/dt and maxRate)",
          "Hz",
          rate,
          0,
          ceiling);
    }
    return rate;
  }

  private void moveOn() {
    if (given == null) {
      next += 1 + gaps.next();
    } else {
      next = cursor < given.size() ? given.step(cursor++, dt) : Long.MAX_VALUE;
    }
  }
}
