package natgrad.spikes.internal;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Seeds;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Afferents that copy each spike of a common train with probability √c, and make up their rate on
 * their own.
 */
public record Correlated(double[] rates, double correlation) implements Population {
  @Override
  public void check(double dt) {
    Checks.rate("rate", rates[0], dt);
  }

  @Override
  public SpikeStream open(double dt, long seed, int first) {
    double copied = Math.sqrt(correlation);
    UniformRandomProvider random = Seeds.generator(Seeds.child(seed, 0));
    Events common = new Events(1, rates[0], dt, Seeds.child(seed, 1), 0);
    Events own = new Events(rates.length, rates[0] * (1 - copied), dt, Seeds.child(seed, 2), first);
    Agenda agenda = new Agenda();
    return (end, out) -> {
      own.advance(end, agenda::add);
      common.advance(
          end,
          (step, source) -> {
            for (int i = 0; i < rates.length; i++) {
              if (random.nextDouble() < copied) {
                agenda.add(step, first + i);
              }
            }
          });
      agenda.release(end, out);
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind",
        "correlated",
        "count",
        rates.length,
        "rate_hz",
        rates[0],
        "correlation",
        correlation);
  }
}
