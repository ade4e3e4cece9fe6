package natgrad.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import natgrad.analysis.internal.claims.Claim;
import natgrad.analysis.internal.claims.Interval;
import natgrad.analysis.internal.claims.Tally;
import natgrad.analysis.internal.claims.Verdict;
import natgrad.internal.Checks;
import natgrad.internal.Text;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Statements held against measurements. Immutable: each method returns a changed copy, and a claim
 * that fails is recorded, never thrown.
 *
 * <pre>{@code
 * Claims.at(scale).trials(trials)
 *     .assuming("eta", eta, 0.002)
 *     .paper("Figure 3F").above("The natural rule is faster (ratio of times)", ratio, 1)
 *     .reference().within("It needs this long (s)", time, 1130, 170)
 * }</pre>
 *
 * <p>A measurement's interval is its value ± 2 standard errors, or more after {@link #trials}. The
 * claim is <i>confirmed</i> if all of that interval agrees with it, <i>contradicted</i> if none of
 * it does, and otherwise <i>undecided</i>. So is a measurement that is NaN or infinite, or has no
 * known error.
 *
 * <p>{@link #paper}, {@link #reference}, {@link #identity} and {@link #ours} name the source of the
 * claims that follow them. It is {@code ours} at first.
 */
public final class Claims {
  /** For {@link #near}: so wide that a true claim survives any seed. */
  private static final double ERRORS_ALLOWED = 5;

  private final Scale scale;
  private final double errors;
  private final List<Claim> claims;
  private final List<String> changes;
  private final String source;
  private final String place;

  private Claims(
      Scale scale,
      double errors,
      List<Claim> claims,
      List<String> changes,
      String source,
      String place) {
    this.scale = scale;
    this.errors = errors;
    this.claims = claims;
    this.changes = changes;
    this.source = source;
    this.place = place;
  }

  /** No claims yet, for a notebook that ran at this scale. */
  public static Claims at(Scale scale) {
    return new Claims(scale, Interval.ERRORS, List.of(), List.of(), Claim.OURS, "");
  }

  /**
   * The errors of the claims that follow come from so many trials. An error from few trials is
   * itself uncertain, so the interval reaches further than 2 standard errors, by Student's t: 14
   * for 2 trials, 3.3 for 4, 2.4 for 8 and 2.1 for 32.
   */
  public Claims trials(int count) {
    double wider = Interval.errorsFor(Checks.count("trials", count, Integer.MAX_VALUE));
    return new Claims(scale, wider, claims, changes, source, place);
  }

  /**
   * The claims that follow are statements of the paper.
   *
   * @param where their place in it, such as "Figure 3F" or "Equation 13"; it is put before each
   */
  public Claims paper(String where) {
    if (where.isBlank()) {
      throw new IllegalArgumentException(
          "a statement of the paper must say where it stands, as in paper(\"Figure 3F\")");
    }
    return new Claims(scale, errors, claims, changes, Claim.PAPER, where.strip() + ": ");
  }

  /** The claims that follow compare with values of our own, such as those of a long run. */
  public Claims reference() {
    return new Claims(scale, errors, claims, changes, Claim.REFERENCE, "");
  }

  /** The claims that follow hold by algebra or construction, whatever the parameters. */
  public Claims identity() {
    return new Claims(scale, errors, claims, changes, Claim.IDENTITY, "");
  }

  /** The claims that follow are findings beyond the paper. */
  public Claims ours() {
    return new Claims(scale, errors, claims, changes, Claim.OURS, "");
  }

  /**
   * Ties the claims that follow to a parameter's usual value. If it has another, they are <i>not
   * applicable</i>, except for identities. Claims that hold for any value go before this call.
   */
  public Claims assuming(String parameter, double value, double usual) {
    boolean same = value == usual || Math.abs(value / usual - 1) < 1e-12;
    return same ? this : changed(parameter, Text.exact(value), Text.exact(usual));
  }

  /** As {@link #assuming(String, double, double)}, for a text, a boolean or an array. */
  public Claims assuming(String parameter, Object value, Object usual) {
    return Objects.deepEquals(value, usual)
        ? this
        : changed(parameter, anyValue(value), anyValue(usual));
  }

  /**
   * Confirmed if |value − expected| + 2 standard errors ≤ margin. More noise can only leave the
   * claim undecided.
   *
   * @param margin the largest difference that still counts as agreement, in the measurement's unit.
   *     Choose it before you measure
   */
  public Claims within(String claim, Estimate measured, double expected, double margin) {
    Checks.nonNegative("margin", "", margin);
    return add(
        claim,
        spelled(expected, margin) + " within " + Text.rounded(margin, 3),
        measured,
        interval -> interval.within(expected, margin));
  }

  /** Confirmed if a number without sampling error is within a margin of the expected value. */
  public Claims within(String claim, double measured, double expected, double margin) {
    return within(claim, new Estimate(measured, 0), expected, margin);
  }

  /**
   * Holds if the measurement is within 5 standard errors plus {@code slack} of the expected value.
   * That says only that the two are compatible, and gets easier with noise, so prefer {@link
   * #within}. The verdict is confirmed only if {@code within} would confirm it with the slack as
   * its margin: such a claim can hold and yet be undecided.
   *
   * @param slack how well the expected value itself is known: its rounding, or a stated
   *     approximation
   */
  public Claims near(String claim, Estimate measured, double expected, double slack) {
    Checks.nonNegative("slack", "", slack);
    Interval wide = Interval.of(measured, ERRORS_ALLOWED);
    double tolerance = slack + wide.reach();
    boolean holds = wide.isKnown() && Math.abs(measured.value() - expected) <= tolerance;
    boolean close = Interval.of(measured, errors).within(expected, slack) == Verdict.CONFIRMED;
    Verdict verdict = Verdict.UNDECIDED;
    if (holds && close) {
      verdict = Verdict.CONFIRMED;
    } else if (!holds && wide.isKnown()) {
      verdict = Verdict.CONTRADICTED;
    }
    String allowed = Text.rounded(Double.isFinite(tolerance) ? tolerance : slack, 2);
    return add(
        claim, Text.rounded(expected, 4) + " within " + allowed, spelled(measured), verdict, holds);
  }

  /** Holds if a number without sampling error is within a tolerance of the expected value. */
  public Claims near(String claim, double measured, double expected, double tolerance) {
    return near(claim, new Estimate(measured, 0), expected, tolerance);
  }

  /** Confirmed if the measurement exceeds the bound by more than 2 standard errors. */
  public Claims above(String claim, Estimate measured, double bound) {
    return add(
        claim, "above " + Text.rounded(bound, 4), measured, interval -> interval.above(bound));
  }

  /** Confirmed if a number without sampling error exceeds the bound. */
  public Claims above(String claim, double measured, double bound) {
    return above(claim, new Estimate(measured, 0), bound);
  }

  /** Confirmed if the measurement is under the bound by more than 2 standard errors. */
  public Claims below(String claim, Estimate measured, double bound) {
    return add(
        claim, "below " + Text.rounded(bound, 4), measured, interval -> interval.below(bound));
  }

  /** Confirmed if a number without sampling error is under the bound. */
  public Claims below(String claim, double measured, double bound) {
    return below(claim, new Estimate(measured, 0), bound);
  }

  /** Whether every claim holds. One that is not applicable does not. */
  public boolean allHold() {
    return claims.stream().allMatch(Claim::holds);
  }

  /** The parameters that differ from what was {@linkplain #assuming assumed}, each in words. */
  public List<String> changes() {
    return changes;
  }

  /** One row a claim: {@code claim, expected, measured, holds, source, verdict}. */
  public Table table() {
    return Table.create(
        "claims",
        StringColumn.create("claim", claims.stream().map(Claim::text)),
        StringColumn.create("expected", claims.stream().map(Claim::expected)),
        StringColumn.create("measured", claims.stream().map(Claim::measured)),
        BooleanColumn.create("holds", claims.stream().map(Claim::holds)),
        StringColumn.create("source", claims.stream().map(Claim::source)),
        StringColumn.create("verdict", claims.stream().map(claim -> claim.verdict().toString())));
  }

  @Override
  public String toString() {
    return Tally.of(claims) + " at " + scale + " scale";
  }

  private Claims changed(String parameter, String value, String usual) {
    String change = parameter + " = " + value + " in place of " + usual;
    return new Claims(scale, errors, claims, plus(changes, change), source, place);
  }

  private Claims add(
      String text, String expected, Estimate measured, Function<Interval, Verdict> judge) {
    Verdict verdict = judge.apply(Interval.of(measured, errors));
    String shown = spelled(measured);
    // An exact number gets as many digits as it takes to see why it has its verdict.
    for (int digits = 5; measured.error() == 0 && digits <= 17; digits++) {
      if (judge.apply(new Interval(Double.parseDouble(shown), 0)) != verdict) {
        shown = Text.rounded(measured.value(), digits);
      }
    }
    return add(text, expected, shown, verdict, verdict == Verdict.CONFIRMED);
  }

  private Claims add(
      String text, String expected, String measured, Verdict verdict, boolean holds) {
    boolean applies = changes.isEmpty() || source.equals(Claim.IDENTITY);
    Claim claim =
        new Claim(
            place + text,
            typeset(expected),
            typeset(measured),
            holds && applies,
            source,
            applies ? verdict : Verdict.NOT_APPLICABLE);
    return new Claims(scale, errors, plus(claims, claim), changes, source, place);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** Says why nothing is decided by a value that looks right. */
  private static String spelled(Estimate measured) {
    boolean errorUnknown = Double.isFinite(measured.value()) && Double.isNaN(measured.error());
    return measured + (errorUnknown ? " (error unknown)" : "");
  }

  /** With four digits, or as many more as the margin makes matter. */
  private static String spelled(double expected, double margin) {
    double needed = Math.ceil(Math.log10(Math.abs(expected) / margin)) + 1;
    return Text.rounded(expected, needed > 4 ? (int) Math.min(needed, 12) : 4);
  }

  private static String anyValue(Object value) {
    String inBrackets = Arrays.deepToString(new Object[] {value});
    return value instanceof String text
        ? Text.quote(text)
        : inBrackets.substring(1, inBrackets.length() - 1);
  }

  /**
   * A spreadsheet takes words after a leading hyphen for a formula, and those after a minus sign
   * for text.
   */
  private static String typeset(String text) {
    return text.contains(" ") ? text.replaceFirst("^-", "−") : text;
  }
}
