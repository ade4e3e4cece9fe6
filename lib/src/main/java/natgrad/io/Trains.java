package natgrad.io;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import natgrad.internal.Limits;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** Gathers spikes by unit, within the limits. */
final class Trains {
  static final int MOST_UNITS = 2_000_000;

  /** Room for a growing array, and for its sorted copy. */
  static final int BYTES_A_SPIKE = 28;

  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)(?<!\\d)(\\d{1,18})");

  private final Map<String, Train> trains = new HashMap<>();
  private long spikes;

  /** A unit's train, which starts empty. */
  Train of(String unit) {
    Limits.require(
        "the units", trains.size() + (trains.containsKey(unit) ? 0 : 1), MOST_UNITS, 400);
    return trains.computeIfAbsent(unit, name -> new Train());
  }

  /**
   * Units come in the order of their names, 9 before 10, so that the order of rows does not matter.
   */
  Recording recording() {
    Map<String, SpikeTrain> sorted = new LinkedHashMap<>();
    List<Name> names =
        trains.keySet().stream()
            .map(Name::of)
            .sorted(
                Comparator.comparing(Name::stem)
                    .thenComparingLong(Name::number)
                    .thenComparing(Name::whole))
            .toList();
    for (Name name : names) {
      sorted.put(
          name.whole,
          SpikeTrain.of(Objects.requireNonNull(trains.remove(name.whole)).times.getElements()));
    }
    return Recording.of(sorted);
  }

  /** One unit's spikes so far. */
  final class Train {
    private final ResizableDoubleArray times = new ResizableDoubleArray(4);

    void add(double seconds) {
      if ((++spikes & 0xFFFF) == 0 || spikes > Limits.SPIKES) {
        Limits.require("the spikes read so far", (double) spikes, Limits.SPIKES, BYTES_A_SPIKE);
      }
      // Adding zero turns −0 into 0.
      times.addElement(seconds + 0.0);
    }
  }

  private record Name(String whole, String stem, long number) {
    static Name of(String name) {
      Matcher parts = NUMBERED.matcher(name);
      return parts.matches()
          ? new Name(name, parts.group(1), Long.parseLong(parts.group(2)))
          : new Name(name, name, -1);
    }
  }
}
