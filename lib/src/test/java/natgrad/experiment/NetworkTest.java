package natgrad.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import natgrad.neuron.Neuron;
import natgrad.rules.Rules;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class NetworkTest {
  private static final Experiment TASK =
      Experiment.of(Afferents.poisson(4, 30))
          .neuron(Neuron.PAPER.withBaseline(8))
          .teacher(Teacher.neuron(Weights.uniform(-0.05, 0.05)))
          .start(Weights.all(0))
          .duration(150)
          .sampleEvery(50)
          .trials(4);

  private static double[] last(Table curves, int layer, String column) {
    return curves
        .where(
            curves
                .intColumn("layer")
                .isEqualTo(layer)
                .and(curves.doubleColumn("time_s").isEqualTo(150)))
        .doubleColumn(column)
        .asDoubleArray();
  }

  @Test
  void clampedLayersFindTheirTeachersWeightsAndFreeOutputsDoNot() {
    Table frozen = Network.of(TASK, 3, 2).run(Rules.natural(0));
    Table clamped = Network.of(TASK, 3, 2).clamped(true).run(Rules.natural(0.03));
    Table free = Network.of(TASK.threads(1), 3, 2).run(Rules.natural(0.03));
    for (int layer = 1; layer <= 2; layer++) {
      assertThat(StatUtils.sum(last(clamped, layer, "weight_distance")))
          .isLessThan(0.35 * StatUtils.sum(last(frozen, layer, "weight_distance")));
    }
    assertThat(last(free, 1, "dkl")).containsExactly(last(clamped, 1, "dkl"));
    assertThat(StatUtils.sum(last(free, 2, "dkl")))
        .isGreaterThan(3 * StatUtils.sum(last(clamped, 2, "dkl")));
  }

  @Test
  void aDivergenceIsToldAndAFolderRefused() {
    List<String> notices = new ArrayList<>();
    Table curves =
        Network.of(TASK.trials(1).monitor(ExperimentTest.listening(notices)), 2, 1)
            .run(Rules.natural(1e4));
    assertThat(last(curves, 2, "dkl")).containsExactly(Double.POSITIVE_INFINITY);
    assertThat(notices).singleElement().asString().contains("diverged in trial 0", "η");
    assertThatThrownBy(() -> Network.of(TASK.folder(Path.of("unused")), 1).run(Rules.natural(1)))
        .hasMessageContaining("run folder");
  }
}
