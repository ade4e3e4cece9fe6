package natgrad.report;

import java.util.List;
import java.util.stream.Stream;
import natgrad.analysis.internal.claims.Claim;
import natgrad.analysis.internal.claims.Verdict;

/** Claims and their verdicts as HTML, under a cell and in the gallery. */
public final class ClaimsDisplay {
  private ClaimsDisplay() {}

  /** Every claim, their count in words, and the parameters that the reader changed. */
  public static String html(List<Claim> claims, String tally, List<String> changes) {
    StringBuilder html =
        new StringBuilder(Html.TABLE)
            .append(
                Html.row("th", Stream.of("claim", "source", "expected", "measured", "verdict")));
    for (Claim claim : claims) {
      html.append(
          Html.row(
                  "td", Stream.of(claim.text(), claim.source(), claim.expected(), claim.measured()))
              .replace("</tr>", verdict(claim) + "</tr>"));
    }
    String sentence = Character.toUpperCase(tally.charAt(0)) + tally.substring(1);
    return html + "</table><p>" + Html.escape(sentence) + ".</p>" + changes(changes);
  }

  /** Nothing if nothing was changed. */
  static String changes(List<String> changes) {
    return changes.isEmpty()
        ? ""
        : "<p>Changed from the notebook's own parameters:</p>" + Html.list(changes);
  }

  private static String verdict(Claim claim) {
    if (claim.source().isEmpty()) {
      return claim.holds() ? cell("#117733", "✓ holds") : cell("#b2182b", "✗ does not hold");
    }
    Verdict verdict = claim.verdict();
    return switch (verdict) {
      case CONFIRMED -> cell("#117733", "✓ " + verdict);
      case CONTRADICTED -> cell("#b2182b", "✗ " + verdict);
      case UNDECIDED -> cell("#8a6100", "? " + verdict + (claim.holds() ? ", but holds" : ""));
      case NOT_APPLICABLE -> cell("#666666", "– " + verdict);
    };
  }

  private static String cell(String color, String text) {
    return "<td style=\"text-align:left;white-space:nowrap;font-weight:bold;color:"
        + color
        + "\">"
        + text
        + "</td>";
  }
}
