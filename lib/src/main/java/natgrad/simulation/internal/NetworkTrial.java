package natgrad.simulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import natgrad.geometry.Cost;
import natgrad.internal.Seeds;
import natgrad.internal.Sums;
import natgrad.rules.Learner;
import natgrad.rules.Rule;
import natgrad.rules.internal.LiveStep;
import natgrad.simulation.Teacher;
import natgrad.simulation.Usps;
import natgrad.spikes.Afferents;
import natgrad.spikes.internal.SpikeStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/** One student network beside its teacher, step by step as the reference engine does it. */
public final class NetworkTrial {
  /** The most steps between two looks at the KL, which is dear and changes slowly. */
  private static final int WATCH = 40;

  private final Task task;
  private final List<Layer> layers = new ArrayList<>();

  /** Draws the weights of one trial. */
  public NetworkTrial(Task task, int[] sizes, boolean clamped, Rule rule, int trial) {
    this.task = task;
    Afferents below = task.afferents();
    for (int size : sizes) {
      SpikeStream input = layers.isEmpty() ? task.input(trial) : null;
      Synapses teachers = new Synapses(task.neuron().kernel(), below.size(), task.dt(), input);
      Synapses students =
          clamped || layers.isEmpty()
              ? teachers
              : new Synapses(task.neuron().kernel(), below.size(), task.dt(), null);
      long seed = Seeds.child(task.networkSeed(trial), layers.size());
      double[] rates = below.rates();
      Layer layer =
          new Layer(
              teachers,
              students,
              IntStream.range(0, size)
                  .mapToObj(k -> new Pair(rule, rates, Seeds.child(seed, k)))
                  .toList());
      layers.add(layer);
      double[][] usps =
          Usps.sample(
              task.neuron().kernel(),
              below,
              200,
              500 * task.dt(),
              task.dt(),
              Seeds.child(seed, -1));
      below =
          Afferents.atRates(
              layer.pairs.stream()
                  .mapToDouble(
                      pair ->
                          Arrays.stream(usps)
                              .mapToDouble(x -> task.neuron().rate(Sums.dot(pair.target, x)))
                              .average()
                              .orElseThrow())
                  .toArray());
    }
  }

  /** For each sample after the first and each layer, the KL and the distance of the weights. */
  public double[][] run(LongConsumer progress) {
    double[][] rows = new double[(int) (task.samples() - 1) * layers.size()][];
    Arrays.fill(rows, new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY});
    long refreshSteps = task.refreshSteps();
    long step = 0;
    for (int sample = 1; sample < task.samples(); sample++) {
      double[] dkl = new double[layers.size()];
      int looks = 0;
      for (long sampleStep = task.sampleStep(sample); step < sampleStep; looks++) {
        long end = Math.min(sampleStep, step + WATCH);
        progress.accept(end - step);
        for (; step < end; step++) {
          if (!advance(step, step % refreshSteps == 0)) {
            progress.accept(task.steps() - end);
            return rows;
          }
        }
        Arrays.setAll(dkl, l -> dkl[l] + layers.get(l).mean(Pair::dkl));
      }
      for (int l = 0; l < dkl.length; l++) {
        rows[(sample - 1) * dkl.length + l] =
            new double[] {dkl[l] / looks, layers.get(l).mean(Pair::distance)};
      }
    }
    return rows;
  }

  /** Returns whether the weights are still sound. */
  private boolean advance(long step, boolean refresh) {
    for (Layer layer : layers) {
      layer.teachers.advance();
      if (layer.students != layer.teachers) {
        layer.students.advance();
      }
    }
    for (int l = 0; l < layers.size(); l++) {
      Layer layer = layers.get(l);
      Layer above = l + 1 < layers.size() ? layers.get(l + 1) : null;
      for (int k = 0; k < layer.pairs.size(); k++) {
        Pair pair = layer.pairs.get(k);
        if (!pair.learn(step, layer, refresh)) {
          return false;
        }
        if (above != null && pair.student.teacherSpikes() > 0) {
          above.teachers.receive(k);
        }
        if (above != null
            && above.students != above.teachers
            && pair.ownNoise.nextDouble() < pair.student.outputRate() * task.dt()) {
          above.students.receive(k);
        }
      }
    }
    return true;
  }

  /** The neurons of a layer, and what its teachers and its students hear. */
  private record Layer(Synapses teachers, Synapses students, List<Pair> pairs) {
    double mean(ToDoubleFunction<Pair> measure) {
      double sum = 0;
      for (Pair pair : pairs) {
        sum += measure.applyAsDouble(pair);
      }
      return sum / pairs.size();
    }
  }

  /** A student neuron and its twin. */
  private final class Pair {
    final double[] target;
    final LiveStep student;
    final UniformRandomProvider ownNoise;
    private final double[] weights;
    private final double[] change;
    private final Learner learner;
    private final TeacherSpikes teacher;
    private double teacherVoltage;

    Pair(Rule rule, double[] rates, long seed) {
      target = ((Teacher.Target) task.teacher()).weights().draw(rates.length, Seeds.child(seed, 0));
      weights = task.start().draw(rates.length, Seeds.child(seed, 1));
      teacher = new TeacherSpikes(task, Seeds.child(seed, 2));
      ownNoise = Seeds.generator(Seeds.child(seed, 3));
      student = new LiveStep(task.neuron(), rates, task.dt(), weights);
      learner = rule.start(rates.length);
      change = new double[rates.length];
    }

    boolean learn(long step, Layer layer, boolean refresh) {
      if ((refresh || step % WATCH == 0)
          && Outcome.isRunaway(student.presentMean(), student.presentVariance())) {
        return false;
      } else if (refresh) {
        student.refresh();
      }
      teacherVoltage = Sums.dot(target, layer.teachers.usps());
      student.enter(
          step,
          layer.students.usps(),
          layer.students.counts(),
          teacher.next() == step ? teacher.take(teacherVoltage) : 0,
          refresh);
      if (!Double.isFinite(student.voltage())) {
        return false;
      }
      Arrays.fill(change, 0);
      learner.update(student, change);
      student.apply(change);
      return true;
    }

    double dkl() {
      return Cost.divergence(
          task.neuron().rate(teacherVoltage), task.neuron(), student.voltage(), task.dt());
    }

    double distance() {
      double distance =
          MathArrays.distance(
              IntStream.range(0, weights.length).mapToDouble(student::somaticWeight).toArray(),
              target);
      return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }
  }
}
