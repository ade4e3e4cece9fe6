package natgrad.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** A part of an experiment that can be written down as data, and so be resumed or sent away. */
public interface Described {
  /** Every parameter, as maps, lists, arrays, numbers and text. */
  Map<String, Object> describe();

  /** Describes a part, or says why a user's code cannot be. */
  static Map<String, Object> of(Object part, String what) {
    if (part instanceof Described described) {
      return described.describe();
    }
    throw refusal(what);
  }

  /** The error for a part that is code and not data. */
  static IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        what
            + " is your own code (from a cell, say), so it cannot be saved in a"
            + " run folder, resumed or sent to a cluster: a change to it could not be seen, and another process"
            + " could not rebuild it. Run without folder(...) and slurm(...), and keep the tables with Csv.write.");
  }

  /** A map of alternating keys and values, in their order. */
  static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }
}
