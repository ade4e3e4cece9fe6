package natgrad.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import natgrad.neuron.Neuron;
import org.junit.jupiter.api.Test;

class AfferentsTest {
  @Test
  void countsAndIntervalsAreThoseOfABernoulliSequence() {
    double[] rates = {0, 0.3, 2, 10, 13, 50, 900, 2000};
    Recording spikes = Afferents.atRates(rates).sample(1000, 1);
    for (int i = 0; i < rates.length; i++) {
      double p = rates[i] * Neuron.DT;
      SpikeTrain train = spikes.trains().get(i);
      assertThat((double) train.size())
          .isCloseTo(2e6 * p, within(4.5 * Math.sqrt(2e6 * p * (1 - p))));
      for (double lengths : new double[] {0.1, 1, 4, 8}) {
        long gap = (long) Math.ceil(lengths / p);
        double expected = p == 0 ? 0 : Math.pow(1 - p, gap) * (train.size() - 1);
        long longer =
            IntStream.range(1, train.size())
                .filter(k -> train.step(k, Neuron.DT) - train.step(k - 1, Neuron.DT) > gap)
                .count();
        assertThat((double) longer)
            .as("%s Hz, gap %d", rates[i], gap)
            .isCloseTo(expected, within(4.5 * Math.sqrt(expected) + 2));
      }
    }
  }

  @Test
  void spikesFollowFromTheRatesAndTheSeedAlone() {
    Recording spikes = Afferents.poisson(2, 10).and(1, 50).sample(50, 7);
    assertThat(Afferents.atRates(10, 10, 50).sample(80, 7).between(0, 50)).isEqualTo(spikes);
    assertThat(Afferents.atRates(10, 10, 50).sample(50, 8)).isNotEqualTo(spikes);
  }

  @Test
  void aTimeWithinRoundingOfABoundaryIsOnIt() {
    for (int step = 0; step < 20_000; step++) {
      String offset = BigDecimal.valueOf(step).multiply(new BigDecimal("0.0005")).toString();
      double late = new BigDecimal("4397.0023").add(new BigDecimal(offset)).doubleValue();
      assertThat(SpikeTrain.of(Double.parseDouble(offset)).step(0, 0.0005)).isEqualTo(step);
      assertThat(SpikeTrain.of(late).between(4397.0023, 5000).step(0, 0.0005)).isEqualTo(step);
    }
    assertThat(SpikeTrain.of(0.00149999).step(0, 0.0005)).isEqualTo(2);
  }

  @Test
  void impossibleRatesAreRefused() {
    assertThatThrownBy(() -> Afferents.poisson(3, -1)).hasMessageContainingAll("rate", "-1 Hz");
    assertThatThrownBy(() -> Afferents.atRates(1, Double.NaN))
        .hasMessageContainingAll("rates[1]", "NaN Hz");
    assertThatThrownBy(() -> Afferents.poisson(3, 2001).sample(1, 1))
        .hasMessageContainingAll("rate", "1/dt = 2000 Hz", "2001 Hz");
    assertThatThrownBy(() -> Afferents.poisson(Integer.MAX_VALUE, 1))
        .hasMessageContainingAll("afferents", "200000");
  }
}
