package natgrad.analysis;

import java.util.List;
import java.util.stream.IntStream;
import natgrad.internal.Checks;
import natgrad.internal.Limits;
import natgrad.internal.Text;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Peri-stimulus time histograms. */
public final class Psth {
  private Psth() {}

  /**
   * The rate in each bin, averaged over repeats: {@code time_s, rate_hz}, at the bins' centres.
   *
   * @param repeats one unit a repeat
   * @param bin the width of a bin in s
   * @param duration the time covered from 0, in s; a whole number of bins
   */
  public static Table of(Recording repeats, double bin, double duration) {
    double bins = Checks.positive("duration", "s", duration) / Checks.positive("bin", "s", bin);
    Checks.require(
        Math.abs(bins - Math.rint(bins)) < 1e-6,
        "duration",
        "a whole multiple of the bin, " + Text.exact(bin),
        "s",
        duration);
    double[] rates =
        new double[Checks.count("the number of bins", Math.round(bins), Limits.SAMPLES)];
    List<SpikeTrain> trains = repeats.trains();
    for (SpikeTrain train : trains) {
      for (int k = 0; k < train.size(); k++) {
        long index = train.step(k, bin);
        if (index >= 0 && index < rates.length) {
          rates[(int) index] += 1 / (bin * trains.size());
        }
      }
    }
    return Table.create(
        "psth",
        DoubleColumn.create(
            "time_s", IntStream.range(0, rates.length).mapToDouble(k -> (k + 0.5) * bin)),
        DoubleColumn.create("rate_hz", rates));
  }
}
