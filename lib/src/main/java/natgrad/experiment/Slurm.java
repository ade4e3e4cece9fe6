package natgrad.experiment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import natgrad.internal.Checks;
import natgrad.internal.Text;

/** How to submit to a SLURM cluster. What is not set is left to the cluster. Immutable. */
public final class Slurm {
  /** The cluster's own partition, time and account, and two retries. */
  public static final Slurm DEFAULT = new Slurm(Map.of(), 2);

  private final Map<String, String> options;
  private final int retries;

  private Slurm(Map<String, String> options, int retries) {
    this.options = options;
    this.retries = retries;
  }

  /** sbatch's {@code --partition}. */
  public Slurm partition(String name) {
    return with("partition", name);
  }

  /** sbatch's {@code --time} for each task of the array, such as "30" (minutes) or "2:00:00". */
  public Slurm time(String limit) {
    return with("time", limit);
  }

  /** sbatch's {@code --account}. */
  public Slurm account(String name) {
    return with("account", name);
  }

  /**
   * How often work that is still missing when its jobs have ended is submitted again, up to 100.
   */
  public Slurm retries(int count) {
    return new Slurm(options, (int) Checks.between("retries", "", count, 0, 100));
  }

  int retries() {
    return retries;
  }

  List<String> flags() {
    return options.entrySet().stream()
        .map(option -> "--" + option.getKey() + "=" + option.getValue())
        .toList();
  }

  private Slurm with(String option, String value) {
    if (value.isBlank() || !value.equals(Text.printable(value))) {
      throw new IllegalArgumentException(
          "the SLURM " + option + " must be one line of text, but was " + Text.quote(value));
    }
    Map<String, String> more = new TreeMap<>(options);
    more.put(option, value);
    return new Slurm(more, retries);
  }
}
