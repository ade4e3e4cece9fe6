package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import natgrad.geometry.Fisher;
import natgrad.neuron.Neuron;
import natgrad.neuron.PspKernel;
import natgrad.simulation.Response;
import natgrad.spikes.Afferents;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;

class FitTest {
  private static final double[] TRUTH = {0.08, -0.06, 0.04};

  private static Recording recording(Afferents afferents, double duration) {
    Recording input = afferents.sample(duration, 1);
    return input.with(
        "y",
        Response.of(Neuron.PAPER, Arrays.copyOf(TRUTH, afferents.size()), input, duration)
            .spikes(1, 2)
            .trains()
            .get(0));
  }

  @Test
  void theLikelihoodIsTheSumOverStepsAndItsGradientMatchesDifferences() {
    Recording all = recording(Afferents.atRates(10, 20, 30), 20);
    Likelihood likelihood =
        new Likelihood(Neuron.PAPER, all.without("y"), all.train("y"), 6, Neuron.DT, 40_000);
    double[] rates = Response.of(Neuron.PAPER, TRUTH, all.without("y"), 20).rates();
    double plain =
        Arrays.stream(rates, 30_000, 40_000).map(rate -> (6 - rate) * Neuron.DT).sum()
            + Arrays.stream(Likelihood.steps(all.train("y"), Neuron.DT, 40_000))
                .filter(step -> step >= 30_000)
                .mapToDouble(step -> Math.log(rates[step] / 6))
                .sum();
    assertThat(likelihood.gain(TRUTH, 30_000, 40_000)).isCloseTo(plain, within(1e-9));
    assertThat(likelihood.bitsPerSpike(TRUTH, 30_000, 40_000).value())
        .isCloseTo(plain / Math.log(2) / all.train("y").between(15, 20).size(), within(1e-9));
    double numeric =
        (likelihood.gain(new double[] {0.08, -0.06 + 1e-6, 0.04}, 0, 30_000)
                - likelihood.gain(new double[] {0.08, -0.06 - 1e-6, 0.04}, 0, 30_000))
            / 2e-6;
    likelihood.gain(TRUTH, 0, 30_000);
    assertThat(likelihood.gradient(30_000)[1]).isCloseTo(numeric, withinPercentage(1e-4));
  }

  @Test
  void theTrueWeightsAreFoundWithinTheirSamplingError() {
    Fitted fitted = Fit.of(recording(Afferents.atRates(30, 30, 40), 400), "y").threshold(10).run();
    assertThat(fitted.rules()).containsExactly("natural", "euclidean", "maximum likelihood");
    double error =
        Math.sqrt(
            Fisher.at(Neuron.PAPER, new double[] {30, 30, 40}, TRUTH).inverse().getEntry(0, 0)
                / 320);
    assertThat(fitted.weights("maximum likelihood").doubleColumn("weight").asDoubleArray())
        .containsExactly(TRUTH, within(4 * error));
    assertThat(fitted.weights("natural").doubleColumn("weight").asDoubleArray())
        .containsExactly(TRUTH, within(10 * error));
    DoubleColumn training = fitted.scores().doubleColumn("training_bits_per_spike");
    assertThat(training.getDouble(2)).isEqualTo(training.max());
    assertThat(fitted.warnings()).isEmpty();
  }

  @Test
  void nothingOfTheHeldOutPartReachesTheWeights() {
    Recording first = recording(Afferents.atRates(10, 20, 30), 50);
    Recording second =
        first
            .with("y", first.train("y").between(0, 40))
            .with("0", first.train("0").between(0, 40))
            .with("late", SpikeTrain.of(45));
    Fitted one = Fit.of(first, "y").start(0).duration(50).run();
    Fitted other = Fit.of(second, "y").start(0).duration(50).run();
    assertThat(one.neuron().rate(0)).isCloseTo(second.train("y").size() / 40.0, within(1e-9));
    for (String rule : one.rules()) {
      assertThat(other.weights(rule).doubleColumn("weight").asDoubleArray())
          .startsWith(one.weights(rule).doubleColumn("weight").asDoubleArray())
          .endsWith(0);
    }
    assertThat(other.bitsPerSpike("natural").value()).isNaN();
    assertThat(String.join(" ", other.warnings()))
        .contains("0 spikes in the held-out part", "silent in the training part");
  }

  @Test
  void inputFarFromTheAssumptionsIsNamed() {
    Function<Afferents, String> found =
        input ->
            String.join(" ", Assumptions.violations(input.sample(200, 1), 200, PspKernel.PAPER));
    assertThat(found.apply(Afferents.poisson(20, 10))).isEmpty();
    assertThat(found.apply(Afferents.bursting(20, 10, 3, 0.004)))
        .contains("bursty")
        .doesNotContain("independent");
    assertThat(found.apply(Afferents.correlated(20, 10, 0.2)))
        .contains("not independent")
        .doesNotContain("bursty");
    assertThat(found.apply(Afferents.modulated(20, 10, 0.9, 0.005))).contains("not steady");
    assertThat(found.apply(Afferents.poisson(3, 2))).contains("sparse");
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    Recording all = recording(Afferents.atRates(10, 20, 30), 10);
    Recording sonata = all.with("v1/7", all.train("y"));
    assertThat(Fit.of(sonata, "7").teacher).isEqualTo("v1/7");
    assertThatThrownBy(() -> Fit.of(sonata.with("lgn/7", SpikeTrain.of()), "7"))
        .hasMessageContaining("v1/7");
    assertThatThrownBy(() -> Fit.of(all, "z")).hasMessageContaining("no unit \"z\"");
    assertThatThrownBy(() -> Fit.of(all.with("y", SpikeTrain.of(9.9)), "y").run())
        .hasMessageContaining("no spike in the training part");
    assertThatThrownBy(() -> Fit.of(Recording.of(List.of(all.train("y"))), "0").run())
        .hasMessageContaining("nothing to learn from");
    assertThatThrownBy(() -> Fit.of(all.with("0", SpikeTrain.of(1e9)), "y").run())
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> Fit.of(all, "y").eta(1e4).run())
        .hasMessageContainingAll("diverged", "η");
    assertThatThrownBy(() -> Fit.of(all, "y").synapses(Rows.of("unit").add("y").table()).run())
        .hasMessageContaining("the teacher itself");
  }
}
