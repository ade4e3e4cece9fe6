package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import natgrad.experiment.Experiment;
import natgrad.geometry.Fisher;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.rules.Rules;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;

class TheoryTest {
  private static final Experiment PAPER =
      Experiment.of(Afferents.poisson(50, 10).and(50, 50)).sampleEvery(50);

  @Test
  void theTimesAreWithin15PercentOfTheIndependentSimulation() {
    assertThat(Theory.of(PAPER).timeToReach(Rules.natural(2e-3), 5e-5))
        .isCloseTo(1130, withinPercentage(15));
    assertThat(Theory.of(PAPER).timeToReach(Rules.euclidean(1.5e-6), 5e-5))
        .isCloseTo(3060, withinPercentage(15));
    assertThat(Theory.of(PAPER).timeToReach(Rules.approximate(1.5e-3), 5e-5))
        .isCloseTo(1150, withinPercentage(15));
  }

  @Test
  void floorsFollowTheTraceFormulas() {
    assertThat(Theory.of(PAPER).floor(Rules.natural(2e-3))).isCloseTo(2.5e-5, withinPercentage(1));
    assertThat(Theory.of(PAPER).withFloor(Rules.natural(1), 1e-4).eta())
        .isCloseTo(8e-3, withinPercentage(1));
    Afferents spread = Afferents.atRates(Grid.linear(0, 60, 30));
    double[] target = Weights.uniform(-0.05, 0.05).draw(30, 1);
    Neuron dendritic =
        Neuron.PAPER.withParametrization(Parametrization.attenuated(Grid.linear(0.2, 1, 30)));
    double trace =
        Fisher.at(dendritic, spread.rates(), MathArrays.ebeDivide(target, Grid.linear(0.2, 1, 30)))
            .matrix()
            .getTrace();
    assertThat(
            Theory.of(
                    Experiment.of(spread)
                        .neuron(dendritic)
                        .teacher(Teacher.neuron(Weights.of(target))))
                .floor(Rules.euclidean(1e-6)))
        .isCloseTo(1e-6 * Neuron.DT * trace / 4, withinPercentage(2));
  }

  @Test
  void aRuleThatDoesNotLearnKeepsItsFirstCost() {
    DoubleColumn dkl =
        Theory.of(PAPER.start(Weights.all(0))).curves(Rules.natural(0)).doubleColumn("dkl");
    assertThat(dkl.min()).isEqualTo(dkl.max()).isPositive();
  }

  @Test
  void whatTheTheoryDoesNotCoverIsRefused() {
    assertThatThrownBy(() -> Theory.of(PAPER.afferents(Afferents.bursting(10, 10, 2, 0.004))))
        .hasMessageContaining("Poisson");
    assertThatThrownBy(() -> Theory.of(PAPER.teacher(Teacher.rate(5))))
        .hasMessageContaining("a neuron");
    assertThatThrownBy(
            () -> Theory.of(PAPER).withFloor(Rules.natural(1).withScale(soma -> -1), 1e-4))
        .hasMessageContaining("does not settle");
  }

  @Test
  void tuningFindsTheEtaOfTheFloorFormulaOrSaysThatThereIsNone() {
    Experiment small =
        Experiment.of(Afferents.poisson(20, 30))
            .teacher(Teacher.neuron(Weights.uniform(-0.02, 0.02)))
            .duration(300)
            .sampleEvery(5)
            .trials(32)
            .sharedInput(true);
    assertThat(Tuning.eta(small, Rules::natural, 0.3, 1e-4))
        .isCloseTo(4e-4 / (20 * Neuron.DT), withinPercentage(15));
    assertThatThrownBy(() -> Tuning.eta(small.duration(20), Rules::natural, 0.3, 1e-5))
        .hasMessageContaining("longer duration");
  }
}
