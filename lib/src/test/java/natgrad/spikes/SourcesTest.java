package natgrad.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import natgrad.analysis.Claims;
import natgrad.analysis.Estimate;
import natgrad.analysis.Scale;
import natgrad.experiment.Experiment;
import natgrad.rules.Rules;
import natgrad.simulation.Engine;
import natgrad.simulation.Weights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  private static final Map<String, Afferents> SOURCES =
      Map.of(
          "modulated",
          Afferents.modulated(2, 20, 0.8, 0.5),
          "correlated",
          Afferents.correlated(2, 20, 0.3),
          "bursting",
          Afferents.bursting(2, 20, 4, 0.005));

  /** The mean and the second moments of the counts in one second, over independent seeds. */
  @ParameterizedTest
  @CsvSource({"modulated, 3.594, 2.594", "correlated, 1, 0.3", "bursting, 3.975, 0"})
  void countsHaveTheirKnownStatistics(String source, double fano, double covarianceOverMean) {
    List<Recording> samples =
        LongStream.range(0, 20_000).mapToObj(seed -> SOURCES.get(source).sample(1, seed)).toList();
    BiFunction<Integer, Integer, Double> deviation =
        (k, unit) -> samples.get(k).trains().get(unit).size() - 20.0;
    // The slack is r·dt, by which one spike a step lowers a variance.
    Claims claims =
        Claims.at(Scale.QUICK)
            .near("mean", Estimate.mean(samples.size(), k -> deviation.apply(k, 0)), 0, 0)
            .near(
                "Fano factor",
                Estimate.mean(samples.size(), k -> Math.pow(deviation.apply(k, 1), 2) / 20),
                fano,
                0.015)
            .near(
                "covariance",
                Estimate.mean(
                    samples.size(), k -> deviation.apply(k, 0) * deviation.apply(k, 1) / 20),
                covarianceOverMean,
                0.005);
    assertThat(claims.allHold()).as(claims.table().print()).isTrue();
  }

  /**
   * The engines cut time differently, so this also shows that the spikes do not depend on the cut.
   */
  @ParameterizedTest
  @ValueSource(strings = {"modulated", "correlated", "bursting"})
  void bothEnginesHearTheSameSpikes(String source) {
    Experiment task =
        Experiment.of(Afferents.poisson(2, 5).and(SOURCES.get(source)))
            .start(Weights.all(0.01))
            .duration(20)
            .trials(3);
    assertThat(task.run(Rules.natural(0.01)).finalWeights("natural", 2))
        .containsExactly(
            task.engine(Engine.REFERENCE).run(Rules.natural(0.01)).finalWeights("natural", 2),
            within(1e-10));
  }

  @Test
  void impossibleSourcesAreRefused() {
    assertThatThrownBy(() -> Afferents.correlated(2, 20, 1.5))
        .hasMessageContainingAll("correlation", "1.5");
    assertThatThrownBy(() -> Afferents.modulated(2, 1500, 1, 1).sample(1, 1))
        .hasMessageContainingAll("peak rate", "3000 Hz");
    assertThatThrownBy(() -> Afferents.bursting(2, 20, 3, 0.0007).sample(1, 1))
        .hasMessageContaining("interval");
  }
}
