package natgrad.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.rules.Rule;
import natgrad.rules.Rules;
import natgrad.spikes.Afferents;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder of format 1, with every kind of part, that must open and extend in every later version.
 */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/run-folder-1");
  private static final List<Rule> RULES =
      List.of(
          Rules.natural(2e-3),
          Rules.euclidean(1.5e-6),
          Rules.approximate(1.5e-3),
          Rules.quadratic(1e-3),
          Rules.varianceScaled(1e-3),
          Rules.adam(1e-6),
          Rules.estimating(2e-3, 5, 1),
          Rules.natural(2e-3).withTeacherAttenuation(1, 0.5, 1, 0.5, 1).named("faded"));
  private static final Experiment EXPERIMENT =
      Experiment.of(
              Afferents.poisson(1, 10)
                  .and(Afferents.modulated(1, 20, 0.5, 2))
                  .and(Afferents.correlated(1, 20, 0.5))
                  .and(Afferents.bursting(1, 20, 3, 0.004))
                  .and(Afferents.recorded(Recording.of(List.of(SpikeTrain.of(0.1, 1.5))), 1)))
          .neuron(
              Neuron.PAPER.withParametrization(Parametrization.attenuated(1, 0.9, 0.8, 0.7, 0.6)))
          .duration(4)
          .sampleEvery(2)
          .seed(7)
          .monitor(ExperimentTest.listening(new ArrayList<>()));

  @TempDir Path copy;

  private static double[] dkl(Results results) {
    return results.curves().doubleColumn("dkl").asDoubleArray();
  }

  @Test
  void itLoadsAndItsSeedStillMeansTheSameSpikes() {

    assertThat(Results.load(STORED).rules()).isEqualTo(RULES.stream().map(Rule::name).toList());
    assertThat(dkl(Results.load(STORED)))
        .containsExactly(dkl(EXPERIMENT.run(RULES)), within(1e-12));
  }

  @Test
  void aClusterNodeRebuildsTheSameExperiment() {
    assertThat(dkl(new Run(RunFolder.read(STORED).plan(), 1, Monitor.QUIET).execute(null, null)))
        .containsExactly(dkl(EXPERIMENT.run(RULES)));
  }

  @Test
  void itCanBeExtended() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(STORED.relativize(file)));
      }
    }
    List<String> notices = new ArrayList<>();
    assertThat(
            dkl(
                EXPERIMENT
                    .trials(2)
                    .folder(copy)
                    .monitor(ExperimentTest.listening(notices))
                    .run(RULES)))
        .containsExactly(dkl(EXPERIMENT.trials(2).run(RULES)), within(1e-12));
    assertThat(notices).singleElement().asString().contains("8 of the 16");
  }
}
