package natgrad.plot;

import static org.assertj.core.api.Assertions.assertThat;

import natgrad.analysis.Grid;
import natgrad.neuron.PspKernel;
import org.junit.jupiter.api.Test;

class CurveTest {
  private static double highest(CurvePoints graph) {
    return graph.points.values().stream().mapToDouble(y -> y).max().orElseThrow();
  }

  @Test
  void aPeakBetweenTwoPointsIsFound() {
    assertThat(highest(new CurvePoints(0, 5, PspKernel.PAPER::at))).isBetween(59.4, 59.7);
  }

  @Test
  void aWaveThatIsZeroAtEveryFirstPointIsSeenAndSaidToBeTooFast() {
    CurvePoints wave = new CurvePoints(0, 10, t -> Math.sin(2 * Math.PI * 40 * t));
    assertThat(highest(wave)).isGreaterThan(0.99);
    assertThat(wave.isFull()).isTrue();
    assertThat(new CurvePoints(0, 1, x -> x < 0.3 ? 0 : 1).isFull()).isFalse();
    assertThat(new CurvePoints(0, 1, x -> (x + 0.1) - x).isFull()).isFalse();
  }

  @Test
  void everyDecadeHasItsPoints() {
    assertThat(new CurvePoints(0.001, 1000, x -> x).points.subMap(0.01, 0.1))
        .hasSizeGreaterThan(30);
  }

  @Test
  void aLegendShowsRoundNumbers() {
    Panel lines = Plot.lines(Grid.of("x", 0, 1).over("y", 0.1 + 0.2).table(), "x", "y").by("y");
    assertThat(new Scene(lines).legend).containsOnlyKeys("y = 0.3");
  }
}
