package natgrad.analysis.internal.claims;

import java.util.Arrays;
import java.util.List;

/**
 * One row of claims.csv.
 *
 * @param source paper, reference, identity or ours; empty in a report from before they were kept
 */
public record Claim(
    String text, String expected, String measured, boolean holds, String source, Verdict verdict) {
  public static final List<String> COLUMNS =
      List.of("claim", "expected", "measured", "holds", "source", "verdict");
  public static final String PAPER = "paper";
  public static final String REFERENCE = "reference";
  public static final String IDENTITY = "identity";
  public static final String OURS = "ours";

  /** Reads a row. One of only four cells, as release 1.0.0 stored them, decides nothing. */
  public static Claim of(List<String> row) {
    boolean whole = row.size() >= COLUMNS.size();
    return new Claim(
        row.get(0),
        row.get(1),
        row.get(2),
        row.get(3).equals("true"),
        whole ? row.get(4) : "",
        Arrays.stream(Verdict.values())
            .filter(verdict -> whole && verdict.toString().equals(row.get(5)))
            .findFirst()
            .orElse(Verdict.UNDECIDED));
  }

  /** Whether it is a statement of the paper. */
  public boolean isPapers() {
    return source.equals(PAPER);
  }

  /** The claim with its numbers, in one line. */
  @Override
  public String toString() {
    return text + " (expected " + expected + ", measured " + measured + ")";
  }
}
