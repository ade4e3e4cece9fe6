package natgrad.simulation.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import natgrad.internal.Checks;
import natgrad.internal.Limits;
import natgrad.internal.Seeds;
import natgrad.neuron.Neuron;
import natgrad.simulation.Student;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import natgrad.spikes.internal.SpikeStream;

/**
 * Everything that decides a trial, other than its number and its student. Times are in s.
 *
 * @param refresh infinite for frozen coefficients
 */
public record Task(
    Neuron neuron,
    Afferents afferents,
    Teacher teacher,
    Weights start,
    double dt,
    double duration,
    double sampleEvery,
    double refresh,
    long seed,
    boolean sharedInput,
    boolean keepWeights) {
  /** So many consecutive trials share their input under {@code sharedInput}, and make one batch. */
  public static final int GROUP = 32;

  private static final int INPUT = 0;
  private static final int GROUP_INPUT = 1;
  private static final int TEACHER = 2;
  private static final int START = 3;
  private static final int TARGET = 4;
  private static final int TESTS = 5;
  private static final int NETWORK = 6;

  /** Refuses parts that do not fit one another. */
  public Task {
    Checks.steps("duration", duration, dt);
    Checks.steps("sampleEvery", sampleEvery, dt);
    if (refresh != Double.POSITIVE_INFINITY) {
      Checks.steps("refresh", refresh, dt);
    }
    afferents.open(dt, 0);
    neuron.somatic(start.draw(afferents.size(), 0));
    if (teacher instanceof Teacher.Rate constant) {
      Checks.rate("the teacher's rate", constant.rate(), dt);
    } else if (teacher instanceof Teacher.Target target) {
      target.weights().draw(afferents.size(), 0);
    }
    if (Double.isFinite(neuron.transfer().maxRate())) {
      Checks.rate("the neuron's maxRate", neuron.transfer().maxRate(), dt);
    }
  }

  /** The steps of a trial. */
  public long steps() {
    return Math.round(duration / dt);
  }

  /** The steps between refreshes. */
  public long refreshSteps() {
    return Math.round(Math.min(refresh / dt, 2.0 * Limits.STEPS));
  }

  /** The samples of a trial: at 0, every {@code sampleEvery}, and at the end. */
  public long samples() {
    return (steps() - 1) / Math.round(sampleEvery / dt) + 2;
  }

  /** The number of steps done when a sample is taken. */
  public long sampleStep(int sample) {
    return Math.min(sample * Math.round(sampleEvery / dt), steps());
  }

  /** The time of a sample in s, in decimal arithmetic so that 0.3 is 0.3. */
  public double sampleTime(int sample) {
    return Math.min(
        BigDecimal.valueOf(sampleEvery).multiply(BigDecimal.valueOf(sample)).doubleValue(),
        duration);
  }

  /** The columns of a sample. Without a teacher's rate or weights, some or all are undefined. */
  public List<String> measures() {
    if (teacher instanceof Teacher.Target) {
      return List.of("dkl", "rate_rmse_hz", "weight_distance");
    }
    return teacher instanceof Teacher.Rate ? List.of("dkl", "rate_rmse_hz") : List.of();
  }

  /** A student's first weights in a trial, in the neuron's parametrization. */
  public double[] firstWeights(Student student, int trial) {
    return Objects.requireNonNullElse(student.start(), start)
        .draw(afferents.size(), seedOf(START, trial));
  }

  /** The teacher's somatic weights in a trial; zeros if the teacher is no neuron. */
  public double[] target(int trial) {
    return teacher instanceof Teacher.Target target
        ? target.weights().draw(afferents.size(), seedOf(TARGET, trial))
        : new double[afferents.size()];
  }

  SpikeStream input(int trial) {
    return afferents.open(
        dt, sharedInput ? seedOf(GROUP_INPUT, trial / GROUP) : seedOf(INPUT, trial));
  }

  TeacherSpikes teacherSpikes(int trial) {
    return new TeacherSpikes(this, seedOf(TEACHER, trial));
  }

  long networkSeed(int trial) {
    return seedOf(NETWORK, trial);
  }

  UspSampler testInputs(int trial) {
    int window = (int) Math.min(Math.ceil(UspSampler.WINDOW / dt - 1e-6), Limits.SAMPLES);
    return new UspSampler(neuron.kernel(), afferents, window, dt, seedOf(TESTS, trial));
  }

  private long seedOf(int purpose, int index) {
    return Seeds.child(Seeds.child(seed, purpose), index);
  }
}
