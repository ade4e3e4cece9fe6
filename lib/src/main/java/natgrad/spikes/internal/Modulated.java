package natgrad.spikes.internal;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Seeds;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Afferents of one rate r (1 + depth · sin(2π f t + phase)), thinned from its peak. The seed gives
 * the phase.
 */
public record Modulated(double[] rates, double depth, double frequency) implements Population {
  @Override
  public void check(double dt) {
    Checks.rate("the peak rate", rates[0] * (1 + depth), dt);
    Checks.between("frequency", "Hz", frequency, 0, 0.25 / dt);
  }

  @Override
  public SpikeStream open(double dt, long seed, int first) {
    UniformRandomProvider random = Seeds.generator(Seeds.child(seed, 0));
    Events candidates =
        new Events(rates.length, rates[0] * (1 + depth), dt, Seeds.child(seed, 1), first);
    double phase = random.nextDouble();
    return (end, out) ->
        candidates.advance(
            end,
            (step, afferent) -> {
              double cycles = phase + frequency * dt * step;
              if (random.nextDouble() * (1 + depth)
                  < 1 + depth * FastMath.sin(2 * Math.PI * (cycles - Math.floor(cycles)))) {
                out.add(step, afferent);
              }
            });
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind",
        "modulated",
        "count",
        rates.length,
        "rate_hz",
        rates[0],
        "depth",
        depth,
        "frequency_hz",
        frequency);
  }
}
