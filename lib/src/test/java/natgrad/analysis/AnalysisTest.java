package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import natgrad.geometry.Fisher;
import natgrad.neuron.Neuron;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class AnalysisTest {
  @Test
  void meansAndBootstrapsCarryTheirErrors() {
    assertThat(Estimate.mean(1, 2, 3, 6)).isEqualTo(new Estimate(3, Math.sqrt(14.0 / 3 / 4)));
    double[] samples = new Random(1).doubles(400).toArray();
    assertThat(
            Estimate.bootstrap(
                    400,
                    picks ->
                        Arrays.stream(picks).mapToDouble(k -> samples[k]).average().orElseThrow())
                .error())
        .isCloseTo(Estimate.mean(samples).error(), withinPercentage(20));
    assertThat(new Estimate(6, 0.3).over(new Estimate(2, 0.4 / 3)).error())
        .isCloseTo(0.25, within(1e-12));
  }

  @Test
  void claimsCanHoldAndFail() {
    Estimate ten = new Estimate(10, 1);
    Claims claims =
        Claims.at(Scale.QUICK)
            .near("a", ten, 15.5, 1)
            .near("b", ten, 16.5, 1)
            .above("c", ten, 7)
            .above("d", ten, 9)
            .below("e", ten, 13)
            .below("f", ten, 11)
            .above("g", Double.POSITIVE_INFINITY, 0)
            .below("h", Double.NaN, 1)
            .near("i", new Estimate(1, Double.POSITIVE_INFINITY), 1, 0);
    assertThat(claims.table().booleanColumn("holds").asList())
        .containsExactly(true, false, true, false, true, false, false, false, false);
    assertThat(claims).hasToString("3 of 9 claims hold at quick scale");
    assertThat(claims.allHold()).isFalse();
  }

  @Test
  void aCrossingIsInterpolatedInTheLogarithm() {
    double[] times = {0, 10, 20};
    assertThat(Curves.crossing(times, new double[] {1, 0.1, 0.001}, 0.01))
        .isCloseTo(15, within(1e-12));
    assertThat(Curves.crossing(times, new double[] {1, 0.1, 0.1}, 0.01)).isInfinite();
  }

  @Test
  void aPsthCountsSpikesOnABoundaryInTheLaterBin() {
    Table psth =
        Psth.of(Recording.of(List.of(SpikeTrain.of(0.05, 0.3), SpikeTrain.of(0.3, 0.4))), 0.1, 0.4);
    assertThat(psth.doubleColumn("rate_hz").asDoubleArray()).containsExactly(5, 0, 0, 10);
  }

  @Test
  void anglesFollowTheirMetric() {
    assertThat(Angles.between(new double[] {1, 0}, new double[] {2, 2}))
        .isCloseTo(45, within(1e-12));
    Fisher fisher = Fisher.at(Neuron.PAPER, new double[] {10, 50}, new double[] {0.1, 0.1});
    assertThat(Angles.between(new double[] {1, 0}, fisher.solve(new double[] {0, 1}), fisher))
        .isCloseTo(90, within(1e-9));
  }
}
