package natgrad.simulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import natgrad.internal.Sums;
import natgrad.rules.Learner;
import natgrad.rules.internal.LiveStep;
import natgrad.simulation.Student;

/** The model as its equations read: every synapse, every step, for any rule. */
final class ReferenceEngine implements BatchEngine {
  /** The most steps between two looks for divergence or a stop. */
  private static final int WATCH = 100;

  @Override
  public Outcome[][] run(Task task, List<Student> students, int[] trials, LongConsumer progress) {
    Outcome[][] outcomes = new Outcome[students.size()][trials.length];
    for (int k = 0; k < trials.length; k++) {
      progress.accept(0);
      Examiner examiner = new Examiner(task, trials[k]);
      for (int s = 0; s < students.size(); s++) {
        outcomes[s][k] = run(task, students.get(s), trials[k], examiner, progress);
      }
    }
    return outcomes;
  }

  private static Outcome run(
      Task task, Student student, int trial, Examiner examiner, LongConsumer progress) {
    int n = task.afferents().size();
    Synapses synapses = new Synapses(task.neuron().kernel(), n, task.dt(), task.input(trial));
    TeacherSpikes teacher = task.teacherSpikes(trial);
    double[] target = task.target(trial);
    double[] weights = task.firstWeights(student, trial);
    LiveStep neuron = new LiveStep(task.neuron(), task.afferents().rates(), task.dt(), weights);
    Learner learner = student.rule().start(n);
    Outcome outcome = new Outcome(task);
    double[] change = new double[n];
    long refreshSteps = task.refreshSteps();
    long step = 0;
    for (int sample = 0; sample < task.samples(); sample++) {
      long sampleStep = task.sampleStep(sample);
      do {
        long end = Math.min(sampleStep, step + WATCH - step % WATCH);
        progress.accept(end - step);
        for (; step < end; step++) {
          synapses.advance();
          boolean refresh = step % refreshSteps == 0;
          if (refresh) {
            neuron.refresh();
          }
          int teacherSpikes = 0;
          while (teacher.next() == step) {
            teacherSpikes += teacher.take(Sums.dot(target, synapses.usps()));
          }
          neuron.enter(step, synapses.usps(), synapses.counts(), teacherSpikes, refresh);
          if (!Double.isFinite(neuron.voltage())) {
            break;
          }
          Arrays.fill(change, 0);
          learner.update(neuron, change);
          neuron.apply(change);
        }
        if (step < end || Outcome.isRunaway(neuron.presentMean(), neuron.presentVariance())) {
          outcome.divergedAt = step * task.dt();
          progress.accept(task.steps() - end);
          return outcome;
        }
      } while (step < sampleStep);
      examiner.record(outcome, sample, task.neuron().somatic(weights), weights);
    }
    return outcome;
  }
}
