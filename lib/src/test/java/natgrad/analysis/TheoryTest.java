package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import natgrad.experiment.Experiment;
import natgrad.experiment.Results;
import natgrad.geometry.Fisher;
import natgrad.neuron.Afterpotential;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.neuron.PspKernel;
import natgrad.neuron.RectifiedQuadratic;
import natgrad.rules.Rules;
import natgrad.rules.ThreeTermRule;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class TheoryTest {
  private static final Experiment PAPER =
      Experiment.of(Afferents.poisson(50, 10).and(50, 50)).sampleEvery(50);
  private static final Experiment FAR =
      PAPER
          .start(Weights.all(-0.001))
          .teacher(Teacher.neuron(Weights.all(0.003)))
          .duration(400)
          .sampleEvery(2)
          .trials(16)
          .sharedInput(true);
  private static final ThreeTermRule NATURAL = Rules.natural(2e-3);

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
  void aFarStartTakesTheSimulatedTimeAtAnyRefresh() {
    for (double refresh : new double[] {0.05, 100}) {
      Experiment task = FAR.refresh(refresh).duration(refresh < 1 ? 140 : 340);
      assertThat(Theory.of(task).timeToReach(NATURAL, 0.015))
          .isCloseTo(
              Curves.timeToReach(task.run(NATURAL), "natural", 0.015).value(), withinPercentage(5));
    }
  }

  @Test
  void fewAfferentsTakeTheSimulatedTime() {
    Experiment task =
        Experiment.of(Afferents.poisson(5, 10).and(5, 50))
            .duration(100)
            .sampleEvery(2)
            .trials(256)
            .sharedInput(true);
    ThreeTermRule rule = Rules.natural(0.02);
    assertThat(Theory.of(task).timeToReach(rule, 1e-3))
        .isCloseTo(
            Curves.timeToReach(task.run(rule), "natural", 1e-3).value(), withinPercentage(8));
  }

  @Test
  void frozenCoefficientsChangeTheCurveAndTheFloorAsSimulated() {
    Experiment task = FAR.start(Weights.all(0)).refresh(Double.POSITIVE_INFINITY).duration(1000);
    // The theory is of first order in η: at 0.05 this floor is 18% too high.
    ThreeTermRule rule = Rules.approximate(0.01);
    Results simulated = task.run(rule);
    assertThat(Theory.of(task).floor(rule))
        .isCloseTo(Tuning.residual(simulated, "approximate").value(), withinPercentage(15))
        .isGreaterThan(2 * Theory.of(task.refresh(0.05)).floor(rule));
    // Far from the target it has too little jitter: at η = 0.01 this time is 16% too short.
    ThreeTermRule slow = rule.withEta(0.002);
    Results early = task.duration(40).sampleEvery(0.5).run(slow);
    assertThat(Theory.of(task).timeToReach(slow, 0.003))
        .isCloseTo(Curves.timeToReach(early, "approximate", 0.003).value(), withinPercentage(10));
  }

  @Test
  void theTimeDoesNotDependOnTheSamples() {
    Experiment task = Experiment.of(Afferents.poisson(5, 10).and(5, 50)).duration(200);
    ThreeTermRule rule = Rules.natural(0.1);
    Table fine = Theory.of(task.sampleEvery(0.5)).curves(rule);
    assertThat(Theory.of(task).timeToReach(rule, 1e-3))
        .isCloseTo(
            Curves.crossing(
                fine.doubleColumn("time_s").asDoubleArray(),
                fine.doubleColumn("dkl").asDoubleArray(),
                1e-3),
            withinPercentage(0.2));
  }

  @Test
  void aRectifiedNeuronIsRightAboveItsThresholdAndRefusedAtIt() {
    Experiment above =
        FAR.neuron(Neuron.PAPER.withTransfer(new RectifiedQuadratic(-20))).duration(220);
    ThreeTermRule rule = Rules.quadratic(0.005);
    assertThat(Theory.of(above).timeToReach(rule, 0.005))
        .isCloseTo(
            Curves.timeToReach(above.run(rule), "quadratic", 0.005).value(), withinPercentage(5));
    Neuron at = Neuron.PAPER.withTransfer(new RectifiedQuadratic(-10));
    Theory wide = Theory.of(Experiment.of(Afferents.poisson(6, 25)).neuron(at).duration(6));
    assertThatThrownBy(() -> wide.curves(rule)).hasMessageContaining("threshold");
    assertThatThrownBy(() -> wide.floor(rule)).hasMessageContaining("threshold");
    assertThatThrownBy(() -> Theory.of(FAR.neuron(at).start(Weights.all(-0.003))).curves(rule))
        .hasMessageContaining("the student's rate is 0");
  }

  @Test
  void rulesOfOneNameGetTheLabelsOfARun() {
    Experiment task = PAPER.duration(1).sampleEvery(1);
    ThreeTermRule[] rules = {NATURAL, NATURAL.withEta(0.01), Rules.euclidean(1e-6)};
    assertThat(Theory.of(task).curves(rules).stringColumn("rule").asList().stream().distinct())
        .hasSize(3)
        .containsExactlyElementsOf(task.run(rules).rules());
  }

  @Test
  void protocolsAndStaleCoefficientsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> Theory.of(PAPER.at(50, t -> t.plastic(false))))
        .hasMessageContaining("phases");
    assertThatThrownBy(
            () ->
                Theory.of(
                    PAPER.afferents(
                        Afferents.poisson(10, 10).kernel(new PspKernel(0.02, 0.005, 1)))))
        .hasMessageContaining("kernels");
    assertThatThrownBy(() -> Theory.of(PAPER.afterpotential(Afterpotential.of(-5, 0.01))))
        .hasMessageContaining("afterpotential");
    assertThatThrownBy(
            () -> Theory.of(FAR.refresh(Double.POSITIVE_INFINITY).duration(8000)).curves(NATURAL))
        .hasMessageContaining("frozen coefficients");
    assertThatThrownBy(
            () ->
                Theory.of(FAR.start(Weights.all(0.0015)).refresh(200))
                    .curves(Rules.approximate(0.05)))
        .hasMessageContaining("a refresh of 200 s");
  }

  @Test
  void tuningKeepsEachEtaInAFolderOfItsOwnAndResumes(@TempDir Path home) throws Exception {
    Experiment task =
        Experiment.of(Afferents.poisson(10, 30)).duration(100).sampleEvery(5).trials(4);
    Experiment stored = task.folder(home.resolve("a"));
    double eta = Tuning.eta(stored, Rules::natural, 0.3, 3e-4);
    assertThat(eta).isEqualTo(Tuning.eta(task, Rules::natural, 0.3, 3e-4));
    Map<Path, FileTime> parts = parts(home);
    assertThat(parts.keySet().stream().map(Path::getParent).distinct()).hasSizeGreaterThan(1);
    assertThat(Tuning.eta(stored, Rules::natural, 0.3, 3e-4)).isEqualTo(eta);
    assertThat(parts(home)).isEqualTo(parts);
    assertThat(Tuning.eta(stored.seed(2), Rules::natural, 0.3, 3e-4))
        .isEqualTo(Tuning.eta(task.seed(2), Rules::natural, 0.3, 3e-4));
    assertThat(stored.run(Rules.natural(eta)).rules()).containsExactly("natural");
  }

  private static Map<Path, FileTime> parts(Path home) throws Exception {
    Map<Path, FileTime> parts = new HashMap<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.filter(each -> each.getParent().endsWith("parts")).toList()) {
        parts.put(file, Files.getLastModifiedTime(file));
      }
    }
    return parts;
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
