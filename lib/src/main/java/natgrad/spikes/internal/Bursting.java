package natgrad.spikes.internal;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;

/**
 * Independent afferents whose Poisson events are each a burst of so many spikes, an interval in s
 * apart.
 */
public record Bursting(double[] rates, int spikes, double interval) implements Population {
  @Override
  public void check(double dt) {
    Checks.rate("rate", rates[0], dt);
    Checks.steps("interval", interval, dt);
  }

  @Override
  public SpikeStream open(double dt, long seed, int first) {
    long gap = Math.round(interval / dt);
    // An event is the last spike of its burst, so that the rate is right from the first step.
    long lead = gap * (spikes - 1);
    Events burstEnds = new Events(rates.length, rates[0] / spikes, dt, seed, first);
    Agenda agenda = new Agenda();
    return (end, out) -> {
      burstEnds.advance(
          end + lead,
          (last, afferent) -> {
            for (long step = last; step >= Math.max(0, last - lead); step -= gap) {
              agenda.add(step, afferent);
            }
          });
      agenda.release(end, out);
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind",
        "bursting",
        "count",
        rates.length,
        "rate_hz",
        rates[0],
        "spikes",
        spikes,
        "interval_s",
        interval);
  }
}
