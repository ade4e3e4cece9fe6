package natgrad.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Limits;
import natgrad.internal.Seeds;
import natgrad.internal.Text;
import natgrad.neuron.Neuron;
import natgrad.spikes.internal.Bursting;
import natgrad.spikes.internal.Correlated;
import natgrad.spikes.internal.Modulated;
import natgrad.spikes.internal.Poisson;
import natgrad.spikes.internal.Population;
import natgrad.spikes.internal.Recorded;
import natgrad.spikes.internal.SpikeBuffer;
import natgrad.spikes.internal.SpikeStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The inputs of a neuron: how they fire, and the mean rates r that the rules take for granted.
 * Immutable; a seed turns them into spikes.
 */
public final class Afferents implements Described {
  private static final int CHUNK = 1 << 16;

  private final List<Population> populations;
  private final double[] rates;

  private Afferents(List<Population> populations) {
    Checks.count(
        "the number of afferents",
        populations.stream().mapToLong(p -> p.rates().length).sum(),
        Limits.AFFERENTS);
    this.populations = populations;
    rates = populations.stream().flatMapToDouble(p -> Arrays.stream(p.rates())).toArray();
  }

  /** So many independent afferents at one rate in Hz: each spikes with probability r·dt a step. */
  public static Afferents poisson(int count, double rate) {
    return atRates(alike(count, rate));
  }

  /** One independent Poisson afferent for each rate in Hz. A rate may be 0. */
  public static Afferents atRates(double... rates) {
    return new Afferents(List.of(new Poisson(Checks.nonNegative("rates", "Hz", rates))));
  }

  /**
   * Afferents that are Poisson at one changing rate, r (1 + depth · sin(2π f t + phase)), with r
   * and f in Hz and a depth from 0 to 1. The phase is drawn anew in each trial.
   */
  public static Afferents modulated(int count, double rate, double depth, double frequency) {
    return new Afferents(
        List.of(
            new Modulated(
                alike(count, rate),
                Checks.between("depth", "", depth, 0, 1),
                Checks.positive("frequency", "Hz", frequency))));
  }

  /**
   * Poisson afferents at a rate in Hz whose spike counts, in any window, have a correlation c from
   * 0 to 1 in every pair. Each copies the spikes of a common train with probability √c, and fires
   * the rest on its own.
   */
  public static Afferents correlated(int count, double rate, double correlation) {
    return new Afferents(
        List.of(
            new Correlated(
                alike(count, rate), Checks.between("correlation", "", correlation, 0, 1))));
  }

  /**
   * Independent afferents of a mean rate in Hz that fire in bursts of so many spikes, an interval
   * in s apart. Bursts come as a Poisson process, so long counts have a Fano factor of {@code
   * spikes}.
   */
  public static Afferents bursting(int count, double rate, int spikes, double interval) {
    Checks.count("spikes", spikes, 1000);
    Checks.between(
        "the length of a burst",
        "s",
        Checks.positive("interval", "s", interval) * (spikes - 1),
        0,
        100);
    return new Afferents(List.of(new Bursting(alike(count, rate), spikes, interval)));
  }

  /** Afferents that replay a recording from time 0, one a unit, with their mean rates in Hz. */
  public static Afferents recorded(Recording recording, double... rates) {
    Checks.length("rates (Hz)", rates.length, recording.units().size());
    return new Afferents(
        List.of(new Recorded(recording.trains(), Checks.nonNegative("rates", "Hz", rates))));
  }

  /** These afferents, followed by so many more Poisson ones at a rate in Hz. */
  public Afferents and(int count, double rate) {
    return and(poisson(count, rate));
  }

  /** These afferents, followed by others that fire independently of them. */
  public Afferents and(Afferents others) {
    List<Population> all = new ArrayList<>(populations);
    for (Population next : others.populations) {
      // Joined, so that the same rates give the same spikes however they were spelled.
      if (next instanceof Poisson && all.get(all.size() - 1) instanceof Poisson last) {
        all.set(all.size() - 1, new Poisson(MathArrays.concatenate(last.rates(), next.rates())));
      } else {
        all.add(next);
      }
    }
    return new Afferents(all);
  }

  /** The number of afferents n. */
  public int size() {
    return rates.length;
  }

  /**
   * Whether all afferents are independent Poisson processes of constant rate, as the paper assumes.
   */
  public boolean isPoisson() {
    return populations.stream().allMatch(Poisson.class::isInstance);
  }

  /** The mean rate of each afferent in Hz. */
  public double[] rates() {
    return rates.clone();
  }

  /** Draws so many seconds of spikes at the paper's time step. */
  public Recording sample(double duration, long seed) {
    return sample(duration, Neuron.DT, seed);
  }

  /** Draws so many seconds of spikes, each at the start of a step of dt in s. */
  public Recording sample(double duration, double dt, long seed) {
    long steps = Checks.steps("duration", duration, Checks.positive("dt", "s", dt));
    Limits.require(
        "the spikes expected", Math.ceil(StatUtils.sum(rates) * duration), Limits.SPIKES, 48);
    SpikeBuffer spikes = new SpikeBuffer();
    SpikeStream stream = open(dt, seed);
    List<DoubleStream.Builder> times =
        Stream.generate(DoubleStream::builder).limit(size()).toList();
    for (long start = 0; start < steps; start += CHUNK) {
      spikes.clear(start);
      stream.advance(Math.min(start + CHUNK, steps), spikes);
      for (int k = 0; k < spikes.size(); k++) {
        times.get(spikes.afferents()[k]).add((start + spikes.steps()[k]) * dt);
      }
    }
    return Recording.of(times.stream().map(unit -> SpikeTrain.of(unit.build().toArray())).toList());
  }

  /**
   * For the engines: the spikes, step by step.
   *
   * @hidden
   */
  public SpikeStream open(double dt, long seed) {
    List<SpikeStream> streams = new ArrayList<>();
    int first = 0;
    for (Population population : populations) {
      population.check(dt);
      streams.add(population.open(dt, Seeds.child(seed, streams.size()), first));
      first += population.rates().length;
    }
    return SpikeStream.merge(streams);
  }

  /**
   * For run folders.
   *
   * @hidden
   */
  @Override
  public Map<String, Object> describe() {
    return Described.map("populations", populations.stream().map(Population::describe).toList());
  }

  @Override
  public String toString() {
    return size() + " afferents, " + Text.rounded(StatUtils.sum(rates), 4) + " Hz in all";
  }

  private static double[] alike(int count, double rate) {
    double[] rates = new double[Checks.count("the number of afferents", count, Limits.AFFERENTS)];
    Arrays.fill(rates, Checks.nonNegative("rate", "Hz", rate));
    return rates;
  }
}
