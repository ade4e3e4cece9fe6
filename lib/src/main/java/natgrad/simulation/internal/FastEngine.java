package natgrad.simulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import natgrad.neuron.Neuron;
import natgrad.neuron.internal.Attenuation;
import natgrad.rules.Rule;
import natgrad.rules.ThreeTermRule;
import natgrad.simulation.Student;

/**
 * The event-driven engine; lib/docs/architecture.md derives it. A trial is a vector lane and a
 * student a {@link Cohort} of lanes. Time goes in blocks, whose input and teacher are worked out
 * once for all students.
 */
public final class FastEngine implements BatchEngine {
  /** Closer time constants leave too few digits in the difference of the two traces. */
  private static final double LEAST_GAP = 0.01;

  private final Lanes lanes;

  FastEngine(Lanes lanes) {
    this.lanes = lanes;
  }

  /** Why this engine cannot run a rule on a neuron, if it cannot. */
  public static Optional<String> obstacle(Neuron neuron, Rule rule) {
    if (!(rule instanceof ThreeTermRule)) {
      return Optional.of("the rule is not of the three-term form");
    }
    if (!(neuron.parametrization() instanceof Attenuation)) {
      return Optional.of("the parametrization is not a linear attenuation");
    }
    return Decays.gap(neuron.kernel()) < LEAST_GAP
        ? Optional.of("the two time constants are within 1% of each other")
        : Optional.empty();
  }

  @Override
  public Outcome[][] run(Task task, List<Student> students, int[] trials, LongConsumer progress) {
    Layout layout = new Layout(lanes, task.afferents().size(), trials.length, task.sharedInput());
    Decays decays = new Decays(task.neuron().kernel(), task.dt());
    InputBlock input = new InputBlock(task, trials, layout, decays);
    TeacherBlock teacher = new TeacherBlock(task, trials, layout, decays);
    Examiner[] examiners = new Examiner[trials.length];
    for (int lane = 0; lane < trials.length; lane++) {
      progress.accept(0);
      examiners[lane] = new Examiner(task, trials[lane]);
    }
    Cohort[] cohorts =
        students.stream()
            .map(student -> new Cohort(task, student, trials, layout, decays, input))
            .toArray(Cohort[]::new);
    long refreshSteps = task.refreshSteps();
    long step = 0;
    for (int sample = 0; sample < task.samples(); sample++) {
      long sampleStep = task.sampleStep(sample);
      while (step < sampleStep) {
        long sinceRefresh = step % refreshSteps;
        int length =
            (int)
                Math.min(decays.maxSteps, Math.min(refreshSteps - sinceRefresh, sampleStep - step));
        if (!runBlock(cohorts, input, teacher, step, length, sinceRefresh == 0)) {
          progress.accept((task.steps() - step) * trials.length * cohorts.length);
          return outcomes(cohorts);
        }
        step += length;
        progress.accept((long) length * trials.length * cohorts.length);
      }
      for (Cohort cohort : cohorts) {
        cohort.record(examiners, sample, progress);
      }
    }
    return outcomes(cohorts);
  }

  /** Returns whether any trial is left that has not diverged. */
  private static boolean runBlock(
      Cohort[] cohorts,
      InputBlock input,
      TeacherBlock teacher,
      long step,
      int length,
      boolean refresh) {
    input.draw(step, length);
    teacher.draw(input, step, length);
    boolean anyAlive = false;
    for (Cohort cohort : cohorts) {
      anyAlive |= cohort.run(teacher, step, length, refresh);
    }
    input.rebase(length);
    return anyAlive;
  }

  private static Outcome[][] outcomes(Cohort[] cohorts) {
    return Arrays.stream(cohorts).map(cohort -> cohort.outcomes).toArray(Outcome[][]::new);
  }
}
