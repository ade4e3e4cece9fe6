package natgrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import natgrad.analysis.Grid;
import natgrad.experiment.Experiment;
import natgrad.experiment.Results;
import natgrad.neuron.Neuron;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class FurtherRulesTest {
  private static final double[] RATES = {10, 50};
  private static final double[] WEIGHTS = {0.02, -0.01};

  private static Step step(double usp, int teacherSpikes) {
    return Step.of(Neuron.PAPER, RATES, WEIGHTS, new double[] {usp, 30}, teacherSpikes);
  }

  @Test
  void adamFollowsItsTextbookForm() {
    Learner learner =
        Rules.adam(1e-3, -Neuron.DT / Math.log(0.9), -Neuron.DT / Math.log(0.999)).start(2);
    double mean = 0;
    double square = 0;
    for (int t = 1; t <= 50; t++) {
      Step step = step(t, t % 7 == 0 ? 1 : 0);
      mean = 0.9 * mean + 0.1 * step.drive() * t;
      square = 0.999 * square + 0.001 * Math.pow(step.drive() * t, 2);
      double[] change = new double[2];
      learner.update(step, change);
      assertThat(change[0])
          .isCloseTo(
              1e-3
                  * mean
                  / (1 - Math.pow(0.9, t))
                  / (Math.sqrt(square / (1 - Math.pow(0.999, t))) + 1e-8),
              withinPercentage(1e-8));
    }
  }

  @Test
  void varianceScalingDividesTheEuclideanUpdate() {
    assertThat(Rules.varianceScaled(1).change(step(5, 1)))
        .containsExactly(
            MathArrays.ebeDivide(
                Rules.euclidean(1).change(step(5, 1)), new double[] {10 / 0.026, 50 / 0.026}),
            within(1e-15));
  }

  @Test
  void anAttenuatedTeacherMixesTheUpdatesWithAndWithoutASpike() {
    double[] spike = Rules.natural(1).change(step(5, 1));
    double[] none = Rules.natural(1).change(step(5, 0));
    assertThat(Rules.natural(1).withTeacherAttenuation(1, 0.25).change(step(5, 1)))
        .containsExactly(new double[] {spike[0], 0.25 * spike[1] + 0.75 * none[1]}, within(1e-15));
  }

  @Test
  void withoutSpikesTheRuleListensAndThenTakesTheFloor() {
    Learner learner = Rules.estimating(1, 10, 2).start(2);
    double[] change = new double[2];
    for (int t = 0; t < 1000; t++) {
      assertThat(change).containsOnly(0);
      learner.update(step(5, 1), change);
    }
    Step atFloor = Step.of(Neuron.PAPER, new double[] {2, 2}, WEIGHTS, new double[] {5, 30}, 1);
    assertThat(change).containsExactly(Rules.natural(1).change(atFloor), within(1e-14));
  }

  @Test
  void estimatesComeToTheTrueRatesWhateverTheRuleIsTold() {
    Recording regular =
        Recording.of(
            DoubleStream.of(RATES)
                .mapToObj(rate -> SpikeTrain.of(Grid.linear(0, 30, (int) (30 * rate) + 1)))
                .toList());
    Experiment task =
        Experiment.of(Afferents.recorded(regular, RATES))
            .teacher(Teacher.spikes(SpikeTrain.of(29.9135)))
            .start(Weights.of(WEIGHTS))
            .duration(30)
            .sampleEvery(0.1)
            .keepWeights(true);
    Function<Results, Double> last =
        results ->
            results.finalWeights(results.rules().get(0), 0)[0]
                - results.weights(results.rules().get(0), 0, 29.9)[0];
    assertThat(
            last.apply(
                task.afferents(Afferents.recorded(regular, 1, 1))
                    .run(Rules.estimating(1e-6, 10, 1))))
        .isCloseTo(last.apply(task.run(Rules.natural(1e-6))), withinPercentage(2));
  }
}
