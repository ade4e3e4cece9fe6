package natgrad.neuron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NeuronTest {
  @ParameterizedTest
  @CsvSource({"0.01, 0.003, 1", "0.01, 0.01, 1", "0.01, 0.0100000001, 2", "0.01, 0.02, 0.1"})
  void kernelHasItsAreaVarianceAndPeak(double tauM, double tauS, double area) {
    PspKernel kernel = new PspKernel(tauM, tauS, area);
    var integrator = new IterativeLegendreGaussIntegrator(16, 1e-12, 1e-14);
    assertThat(integrator.integrate(1_000_000, kernel::at, 0, 1)).isCloseTo(area, within(1e-10));
    assertThat(1 / integrator.integrate(1_000_000, t -> kernel.at(t) * kernel.at(t), 0, 1))
        .isCloseTo(kernel.cEps(), withinPercentage(1e-8));
    assertThat(IntStream.range(0, 50_000).mapToDouble(k -> kernel.at(k * 1e-6)).max().orElseThrow())
        .isCloseTo(kernel.peak(), withinPercentage(1e-5));
  }

  @Test
  void paperUspIsSixtyMillivolts() {
    assertThat(PspKernel.PAPER.peak()).isCloseTo(59.7, within(0.05));
  }

  static Stream<Transfer> builtIn() {
    return Stream.of(
        Sigmoid.PAPER,
        new Softplus(10, 0.3, 2),
        new Exponential(5, 0.1, 0),
        new RectifiedQuadratic(-40));
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void closedFormsMatchThoseFromTheRateAlone(Transfer exact) {
    Transfer plain = exact::rate;
    for (double v = -30; v <= 30; v += 3.7) {
      assertThat(plain.slope(v)).isCloseTo(exact.slope(v), withinPercentage(1e-7));
      assertThat(plain.logSlope(v)).isCloseTo(exact.logSlope(v), withinPercentage(1e-7));
      assertThat(plain.logRate(v)).isCloseTo(exact.logRate(v), within(1e-12));
    }
  }

  @Test
  void aFunctionThatIsNotPositiveAndIncreasingIsRefused() {
    assertThatThrownBy(() -> ((Transfer) v -> v).slope(-2))
        .hasMessageContainingAll("positive", "-2 Hz", "V = -2 mV");
    assertThatThrownBy(() -> ((Transfer) v -> 50 - v).slope(3))
        .hasMessageContainingAll("increasing", "-1 Hz/mV", "V = 3 mV");
    assertThatThrownBy(() -> ((Transfer) v -> 5).slope(3)).hasMessageContaining("increasing");
    assertThatThrownBy(() -> ((Transfer) v -> Double.NaN).slope(3)).hasMessageContaining("NaN");
    assertThat(((Transfer) Sigmoid.PAPER::rate).slope(400)).isZero();
  }

  @Test
  void baselineAndParametrizationEnterTheRate() {
    Neuron neuron =
        Neuron.PAPER
            .withBaseline(-5)
            .withParametrization(
                Parametrization.atDistances(new double[] {0, 200 * Math.log(10)}, 200));
    assertThat(neuron.rate(neuron.voltage(new double[] {0.5, 1}, new double[] {10, 100})))
        .isCloseTo(50, within(1e-10));
    assertThat(((Parametrization) (i, w) -> Math.sinh(w)).slope(0, 0.7))
        .isCloseTo(Math.cosh(0.7), within(1e-10));
  }

  @Test
  void badArgumentsAreNamedWithUnitAndValue() {
    assertThatThrownBy(() -> new PspKernel(0, 0.003, 1))
        .hasMessage("tauM must be finite and above 0 s, but was 0 s");
    assertThatThrownBy(() -> new Sigmoid(100, Double.NaN, 0))
        .hasMessageContainingAll("beta", "NaN 1/mV");
    assertThatThrownBy(() -> Neuron.PAPER.voltage(new double[2], new double[3]))
        .hasMessageContainingAll("weights", "length 3", "length 2");
    assertThatThrownBy(() -> Parametrization.attenuated(1, 0))
        .hasMessageContainingAll("attenuation[1]", "was 0");
  }
}
