package natgrad.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.Stream;
import natgrad.Reference;
import natgrad.analysis.Curves;
import natgrad.simulation.Engine;
import natgrad.spikes.Afferents;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LearningCurvesTest {
  /** Each engine with each kind of input; with -Dnatgrad.long=true, at both pairs of rates. */
  static Stream<Arguments> cases() {
    Stream<Arguments> usual =
        Stream.of(
            Arguments.of("10", true, Engine.FAST),
            Arguments.of("20", false, Engine.FAST),
            Arguments.of("20", true, Engine.HELD),
            Arguments.of("10", false, Engine.HELD));
    Stream<Arguments> others =
        Stream.of(
            Arguments.of("20", true, Engine.FAST),
            Arguments.of("10", false, Engine.FAST),
            Arguments.of("10", true, Engine.HELD),
            Arguments.of("20", false, Engine.HELD));
    return Boolean.getBoolean("natgrad.long") ? Stream.concat(usual, others) : usual;
  }

  /** Own input costs five times as much, so it is followed to 2000 s unless -Dnatgrad.long=true. */
  @ParameterizedTest
  @MethodSource("cases")
  void curvesLieWithinFourStandardErrorsOfTheReference(
      String firstRate, boolean shared, Engine engine) throws IOException {
    double duration = shared || Boolean.getBoolean("natgrad.long") ? 8000 : 2000;
    int trials = shared ? 64 : 32;
    var rows =
        Reference.rows("learning-curves.csv").stream()
            .filter(
                row ->
                    row.get("rate1_hz").equals(firstRate)
                        && Reference.number(row, "time_s") <= duration)
            .toList();
    Results results =
        Experiment.of(
                Afferents.poisson(50, Double.parseDouble(firstRate))
                    .and(50, Reference.number(rows.get(0), "rate2_hz")))
            .duration(duration)
            .sampleEvery(500)
            .trials(trials)
            .sharedInput(shared)
            .engine(engine)
            .run(
                rows.stream()
                    .filter(row -> row.get("time_s").equals("500"))
                    .map(Reference::rule)
                    .map(rule -> engine == Engine.HELD ? rule.withHold(0.05) : rule)
                    .toList());
    assertThat(results.rules()).hasSize(3);
    for (var row : rows) {
      double error =
          Reference.number(row, "dkl_sd")
              * Math.sqrt(1 / Reference.number(row, "trials") + 1.0 / trials);
      assertThat(Curves.dkl(results, row.get("rule"), Reference.number(row, "time_s")).value())
          .as("%s", row)
          .isCloseTo(Reference.number(row, "dkl"), within(4 * error));
    }
  }
}
