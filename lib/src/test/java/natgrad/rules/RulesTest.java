package natgrad.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import natgrad.geometry.Fisher;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.neuron.RectifiedQuadratic;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final double[] RATES = {10, 50, 0};
  private static final double[] WEIGHTS = {0.1, -0.05, 0.2};
  private static final double[] USPS = {30, 20, 0};

  @Test
  void theNaturalRuleIsTheInverseFisherMatrixOnTheEuclideanOne() {
    for (Parametrization f :
        List.<Parametrization>of(
            Parametrization.identity(),
            Parametrization.attenuated(1, 0.3, 0.1),
            (i, w) -> Math.tanh(2 * w))) {
      Neuron neuron = Neuron.PAPER.withParametrization(f).withBaseline(-3);
      Step step = Step.of(neuron, RATES, WEIGHTS, USPS, 1);
      assertThat(Rules.natural(1).change(step))
          .containsExactly(
              Fisher.at(neuron, RATES, WEIGHTS).solve(Rules.euclidean(1).change(step)),
              within(1e-12));
    }
  }

  @Test
  void thePartsAddUpAndActWhereTheyShould() {
    Step step = Step.of(Neuron.PAPER, RATES, WEIGHTS, USPS, 1);
    for (ThreeTermRule rule :
        List.of(
            Rules.natural(0.1),
            Rules.approximate(0.1),
            Rules.quadratic(0.1),
            Rules.euclidean(0.1))) {
      Parts parts = rule.parts(step);
      assertThat(
              MathArrays.ebeAdd(
                  parts.homosynaptic(), MathArrays.ebeAdd(parts.uniform(), parts.proportional())))
          .containsExactly(rule.change(step), within(1e-14));
      assertThat(parts.homosynaptic()[2]).isZero();
      assertThat(parts.uniform()[0]).isEqualTo(parts.uniform()[2]);
      assertThat(parts.proportional()[2]).isCloseTo(2 * parts.proportional()[0], within(1e-16));
    }
  }

  @Test
  void theQuadraticRuleIsTheNaturalRuleOfTheQuadraticNeuron() {
    Step step =
        Step.of(Neuron.PAPER.withTransfer(new RectifiedQuadratic(-60)), RATES, WEIGHTS, USPS, 0);
    assertThat(Rules.quadratic(1).change(step))
        .containsExactly(Rules.natural(1).change(step), within(1e-15));
  }

  @Test
  void badArgumentsAreRefused() {
    assertThatThrownBy(() -> Rules.natural(Double.NaN)).hasMessageContainingAll("eta", "NaN 1/s");
    assertThatThrownBy(() -> Rules.euclidean(-1)).hasMessageContainingAll("eta", "-1");
    assertThatThrownBy(
            () -> Step.of(Neuron.PAPER.withParametrization((i, w) -> 1), RATES, WEIGHTS, USPS, 0))
        .hasMessageContaining("slope other than 0");
  }
}
