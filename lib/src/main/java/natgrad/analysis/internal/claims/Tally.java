package natgrad.analysis.internal.claims;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Counts claims in words. The paper's statements are never added to our own checks. */
public final class Tally {
  private Tally() {}

  /** Such as "the paper's statements: 4 confirmed, 1 contradicted; our own: 3 of 3 claims hold". */
  public static String of(List<Claim> claims) {
    String papers = papers(claims);
    String own = own(claims);
    if (papers.isEmpty()) {
      return own.isEmpty() ? "0 of 0 claims hold" : own;
    }
    return "the paper's statements: " + papers + (own.isEmpty() ? "" : "; our own: " + own);
  }

  /** Such as "4 confirmed, 1 contradicted"; empty if none is the paper's. */
  public static String papers(List<Claim> claims) {
    List<Claim> papers = claims.stream().filter(Claim::isPapers).toList();
    return Arrays.stream(Verdict.values())
        .filter(verdict -> count(papers, verdict) > 0)
        .map(verdict -> count(papers, verdict) + " " + verdict)
        .collect(Collectors.joining(", "));
  }

  /** Such as "3 of 3 claims hold, with 2 more not applicable"; empty if all are the paper's. */
  public static String own(List<Claim> claims) {
    List<Claim> own = claims.stream().filter(claim -> !claim.isPapers()).toList();
    long aside = count(own, Verdict.NOT_APPLICABLE);
    if (aside == own.size()) {
      return own.isEmpty() ? "" : aside + " not applicable";
    }
    return own.stream().filter(Claim::holds).count()
        + " of "
        + (own.size() - aside)
        + " claims hold"
        + (aside == 0 ? "" : ", with " + aside + " more not applicable");
  }

  private static long count(List<Claim> claims, Verdict verdict) {
    return claims.stream().filter(claim -> claim.verdict() == verdict).count();
  }
}
