package natgrad.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import natgrad.internal.AtomicFiles;
import natgrad.internal.Checks;
import natgrad.internal.Text;
import natgrad.spikes.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Reads spikes from delimited text, NEST, SONATA CSV, Phy and Kilosort folders, and NWB. What a
 * file leaves ambiguous is refused, with the option that settles it. Immutable: each setter returns
 * a changed copy.
 *
 * <pre>{@code
 * Recording spikes = SpikeReader.DEFAULT.timeUnit("ms").read(Path.of("spikes.csv"));
 * }</pre>
 */
public final class SpikeReader {
  /** Takes everything from the files, and prints notices to standard error. */
  public static final SpikeReader DEFAULT = new SpikeReader();

  String timeUnit = "";
  String timeColumn = "";
  String unitColumn = "";
  double sampleRate = Double.NaN;
  List<String> labels = List.of();
  @Nullable Charset encoding;
  Consumer<String> notices = message -> System.err.println(message);

  private SpikeReader() {}

  /** "s", "ms" or "us", for text that does not say. */
  public SpikeReader timeUnit(String unit) {
    if (Double.isNaN(SpikeColumns.perSecond(Header.key(unit)))) {
      throw new IllegalArgumentException(
          "the time unit must be s, ms or us, but was " + Text.quote(unit));
    }
    return with(copy -> copy.timeUnit = Header.key(unit));
  }

  /** The column of the times, by its name or its number from 1. */
  public SpikeReader timeColumn(String column) {
    return with(copy -> copy.timeColumn = column.strip());
  }

  /** The column of the units, by its name or its number from 1. */
  public SpikeReader unitColumn(String column) {
    return with(copy -> copy.unitColumn = column.strip());
  }

  /**
   * Samples or steps a second, in Hz: for Kilosort without params.py, or NEST's time_step (10000
   * for 0.1 ms).
   */
  public SpikeReader sampleRate(double rate) {
    return with(copy -> copy.sampleRate = Checks.between("sampleRate", "Hz", rate, 1e-6, 1e12));
  }

  /**
   * Keeps only Phy's clusters of these labels, such as "good". One without a label is "unsorted".
   */
  public SpikeReader labels(String... wanted) {
    return with(
        copy ->
            copy.labels =
                Stream.of(wanted).map(label -> label.strip().toLowerCase(Locale.ROOT)).toList());
  }

  /** The code page of text that is not Unicode, such as "windows-1251". */
  public SpikeReader encoding(String name) {
    try {
      return with(copy -> copy.encoding = Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the encoding "
              + Text.quote(name)
              + " is unknown; try one like windows-1251 or Shift_JIS",
          e);
    }
  }

  /** Who hears of what was odd but could be read. */
  public SpikeReader notices(Consumer<String> listener) {
    return with(copy -> copy.notices = listener);
  }

  /** As {@link #read(List)}. */
  public Recording read(Path... paths) {
    return read(List.of(paths));
  }

  /**
   * One Phy folder, one NWB file, or any number of text files as one recording. Times are in s, and
   * units in the order of their names.
   */
  public Recording read(List<Path> paths) {
    Checks.count("the number of files", paths.size(), Integer.MAX_VALUE);
    Trains trains = new Trains();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      try {
        if (!seen.add(path.toRealPath())) {
          throw new IllegalArgumentException(
              path + " is given twice, which would double its spikes");
        }
        readOne(path, paths.size() == 1, trains);
      } catch (IOException e) {
        throw AtomicFiles.failure("read", path, e);
      }
    }
    Recording recording = trains.recording();
    if (recording.spikeCount() == 0) {
      throw new IllegalArgumentException(
          "there are no spikes in "
              + paths.get(0)
              + (paths.size() > 1 ? " or the other files" : ""));
    }
    return recording;
  }

  /** An option by both of its names. */
  static String option(String flag, String method) {
    return flag + " (in Java: " + method + ")";
  }

  double requireSampleRate(String reason) {
    if (Double.isNaN(sampleRate)) {
      throw new IllegalArgumentException(
          reason + "; give their number a second with " + option("--sample-rate HZ", "sampleRate"));
    }
    return sampleRate;
  }

  private void readOne(Path path, boolean alone, Trains trains) throws IOException {
    boolean phy =
        Files.isDirectory(path) || path.endsWith(PhyFolder.TIMES) || path.endsWith("params.py");
    boolean nwb = !phy && NwbUnits.isHdf5(path);
    if (!phy && !labels.isEmpty()) {
      throw new IllegalArgumentException(
          "labels choose among the clusters of a Phy folder, and " + path + " is none");
    } else if (!phy && !nwb) {
      TextSpikes.read(path, this, trains);
    } else if (!alone) {
      throw new IllegalArgumentException(
          path
              + " is a recording of its own, whose unit numbers mean nothing in another; only text files are joined");
    } else if (SpikeColumns.perSecond(timeUnit) > 1) {
      throw new IllegalArgumentException(
          path + " states its own time unit, so " + timeUnit + " does not apply");
    } else if (nwb) {
      NwbUnits.read(path, trains);
    } else {
      PhyFolder.read(Files.isDirectory(path) ? path : path.resolveSibling("."), this, trains);
    }
  }

  private SpikeReader with(Consumer<SpikeReader> change) {
    SpikeReader copy = new SpikeReader();
    copy.timeUnit = timeUnit;
    copy.timeColumn = timeColumn;
    copy.unitColumn = unitColumn;
    copy.sampleRate = sampleRate;
    copy.labels = labels;
    copy.encoding = encoding;
    copy.notices = notices;
    change.accept(copy);
    return copy;
  }
}
