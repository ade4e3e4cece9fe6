package natgrad.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import natgrad.Reference;
import natgrad.neuron.Exponential;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.neuron.PspKernel;
import natgrad.neuron.RectifiedQuadratic;
import natgrad.neuron.Sigmoid;
import natgrad.neuron.Transfer;
import natgrad.simulation.Usps;
import natgrad.simulation.Weights;
import natgrad.spikes.Afferents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
  private static double[] values(Coefficients c) {
    return new double[] {c.c1(), c.c2(), c.c3(), c.gammaS(), c.g1(), c.g2(), c.g3(), c.g4()};
  }

  @Test
  void coefficientsMatchTheReference() throws IOException {
    List<String> names = List.of("c1", "c2", "c3", "gamma_s", "g1", "g2", "g3", "g4");
    for (Map<String, String> row : Reference.rows("coefficients.csv")) {
      double[] found =
          values(
              Coefficients.of(
                  Neuron.PAPER,
                  new Moments(
                      Reference.number(row, "mean_mv"),
                      Reference.number(row, "variance_mv2"),
                      Reference.number(row, "q"))));
      for (int k = 0; k < found.length; k++) {
        assertThat(found[k])
            .as("%s in %s", names.get(k), row)
            .isCloseTo(Reference.number(row, names.get(k)), withinPercentage(1e-6));
      }
    }
  }

  @Property(seed = "1", tries = 300)
  void theClosedFormInverseMatchesADenseOne(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
    Random random = new Random(seed);
    Neuron neuron =
        new Neuron(
            new PspKernel(
                random.nextDouble(0.002, 0.03),
                random.nextDouble(0.001, 0.02),
                random.nextDouble(0.3, 2)),
            Sigmoid.PAPER,
            random.nextDouble(-5, 5),
            random.nextBoolean()
                ? Parametrization.identity()
                : (i, w) -> Math.sinh(w) / (1 + i % 3));
    Fisher fisher =
        Fisher.at(
            neuron,
            random.doubles(n, 1, 60).toArray(),
            random.doubles(n, -1.0 / n, 1.0 / n).toArray());
    RealMatrix dense = new LUDecomposition(fisher.matrix(), 0).getSolver().getInverse();
    assertThat(fisher.inverse().subtract(dense).getFrobeniusNorm())
        .isLessThan(1e-9 * dense.getFrobeniusNorm());
  }

  @Test
  void theMatrixIsCloseToASampledOne() {
    Afferents afferents = Afferents.poisson(20, 30).and(20, 80);
    double[] weights = Weights.uniform(-0.02, 0.02).draw(40, 1);
    RealMatrix sampled =
        Fisher.sampled(Neuron.PAPER, Usps.sample(PspKernel.PAPER, afferents, 20_000, 1), weights);
    assertThat(
            Fisher.at(Neuron.PAPER, afferents.rates(), weights)
                .matrix()
                .subtract(sampled)
                .getFrobeniusNorm())
        .isLessThan(0.03 * sampled.getFrobeniusNorm());
  }

  @Test
  void silentAfferentsAndZeroWeightsGiveAGeneralisedInverse() {
    for (double[] weights : new double[][] {{0, 0, 0}, {0.1, 0.2, -0.1}}) {
      Fisher fisher = Fisher.at(Neuron.PAPER, new double[] {10, 0, 50}, weights);
      RealMatrix g = fisher.matrix();
      assertThat(g.multiply(fisher.inverse()).multiply(g).subtract(g).getFrobeniusNorm())
          .isLessThan(1e-12 * g.getFrobeniusNorm());
    }
  }

  @ParameterizedTest
  @CsvSource({"150, 4, -0.6", "300, 100, -0.6", "1100, 1, -0.6", "-150, 4, 0.3", "-2000, 25, 0.3"})
  void aSaturatedNeuronFollowsTheExponentialTail(double mean, double variance, double k) {
    Coefficients c = Coefficients.of(Neuron.PAPER, new Moments(mean, variance, 78));
    assertThat(Math.log(c.gammaS()))
        .isCloseTo(-Math.log(9) - k * (mean - 10) - k * k * variance / 2, within(1e-8));
    assertThat(c.g4() / c.g1()).isCloseTo(k * k, within(1e-8));
  }

  @Test
  void aVeryWideVoltageSeesTheAreaUnderH() {
    // ∫h dV = φmax β / 2.
    assertThat(Coefficients.of(Neuron.PAPER, new Moments(10, 1e10, 78)).c1())
        .isCloseTo(15 / Math.sqrt(2 * Math.PI * 1e10), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 1e-4", "3, 4", "-12, 90", "8, 400", "25, 1"})
  void aFunctionGivenByItsRateAloneGetsTheSameCoefficients(double mean, double variance) {
    for (Transfer exact : List.of(Sigmoid.PAPER, new Exponential(5, 0.1, 0))) {
      Moments moments = new Moments(mean, variance, 20);
      double[] expected = values(Coefficients.of(Neuron.PAPER.withTransfer(exact), moments));
      double[] found = values(Coefficients.of(Neuron.PAPER.withTransfer(exact::rate), moments));
      for (int k = 0; k < found.length; k++) {
        assertThat(found[k]).isCloseTo(expected[k], withinPercentage(1e-3));
      }
    }
  }

  @Test
  void theQuadraticCoefficientsAreDerivativesOfOneAnother() {
    Neuron neuron = Neuron.PAPER.withTransfer(new RectifiedQuadratic(-2));
    DoubleFunction<Coefficients> at = mean -> Coefficients.of(neuron, new Moments(mean, 9, 5));
    assertThat(at.apply(-2).c1()).isEqualTo(0.5);
    assertThat((at.apply(1e-4).c1() - at.apply(-1e-4).c1()) / 2e-4)
        .isCloseTo(at.apply(0).c2(), within(1e-9));
    assertThat((at.apply(1e-4).c2() - at.apply(-1e-4).c2()) / 2e-4)
        .isCloseTo(at.apply(0).c3(), within(1e-9));
  }

  @Test
  void theCostIsTheBernoulliDivergenceAndItsGradientFits() {
    assertThat(Cost.divergence(20, Neuron.PAPER, 10, 5e-4))
        .isCloseTo(0.01 * Math.log(0.01 / 0.025) + 0.99 * Math.log(0.99 / 0.975), within(1e-16));
    assertThat(Cost.divergence(20, Neuron.PAPER, -5000, 5e-4)).isFinite();
    Neuron neuron = Neuron.PAPER.withParametrization(Parametrization.attenuated(0.5, 0.2));
    Cost cost =
        Cost.of(
            neuron,
            Usps.sample(PspKernel.PAPER, Afferents.atRates(10, 50), 100, 1),
            new double[] {0.1, 0.1});
    assertThat(cost.dkl(0.2, 0.5)).isCloseTo(0, within(1e-16));
    assertThat((cost.dkl(0.1, 0.200001) - cost.dkl(0.1, 0.199999)) / 2e-6)
        .isCloseTo(cost.gradient(0.1, 0.2)[1], withinPercentage(1e-5));
  }
}
