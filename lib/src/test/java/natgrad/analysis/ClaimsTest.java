package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
  private static final Claims NONE = Claims.at(Scale.QUICK);

  private static List<String> column(Claims claims, String name) {
    return claims.table().column(name).asStringColumn().asList();
  }

  @ParameterizedTest
  @CsvSource({
    "10.5, 0.25, confirmed",
    "10.5, 0.26, undecided",
    "10, 100, undecided",
    "11.5, 0.25, undecided",
    "11.5, 0.24, contradicted",
    "8, 0, contradicted",
    "9, 0, confirmed",
    "10, NaN, undecided",
    "12, -1, undecided",
    "NaN, 0, undecided",
    "Infinity, 0, undecided"
  })
  void theWholeIntervalDecides(double value, double error, String verdict) {
    Claims claims = NONE.within("a", new Estimate(value, error), 10, 1);
    assertThat(column(claims, "verdict")).containsExactly(verdict);
    assertThat(claims.allHold()).isEqualTo(verdict.equals("confirmed"));
  }

  @ParameterizedTest
  @CsvSource({
    "1.3, 0.1, confirmed, contradicted",
    "1.1, 0.1, undecided, undecided",
    "0.7, 0.1, contradicted, confirmed",
    "1, 0, contradicted, contradicted",
    "Infinity, 0, undecided, undecided"
  })
  void soItDoesForABound(double value, double error, String above, String below) {
    Estimate measured = new Estimate(value, error);
    assertThat(column(NONE.above("a", measured, 1).below("b", measured, 1), "verdict"))
        .containsExactly(above, below);
  }

  @ParameterizedTest
  @CsvSource({"2, 13.97", "4, 3.31", "8, 2.43", "32, 2.08", "100000, 2"})
  void fewTrialsWidenTheIntervalByStudentsT(int trials, double errors) {
    Claims claims =
        NONE.trials(trials)
            .above("a", new Estimate(errors + 0.01, 1), 0)
            .above("b", new Estimate(errors - 0.01, 1), 0);
    assertThat(column(claims, "verdict")).containsExactly("confirmed", "undecided");
  }

  @Test
  void anExactNumberShowsTheDigitsThatDecide() {
    Claims claims =
        NONE.within("a", 1.00002, 1, 1e-5).above("b", 1.00001, 1).within("c", 1.1, 1, 0.1);
    assertThat(column(claims, "measured")).containsExactly("1.00002", "1.00001", "1.1");
    assertThat(column(claims, "verdict")).containsExactly("contradicted", "confirmed", "confirmed");
  }

  @Test
  void nearHoldsAsReleasedButIsNotConfirmedByItsNoise() {
    Claims claims =
        NONE.near("tight", new Estimate(10, 0.1), 10, 1)
            .near("noisy", new Estimate(14, 1), 10, 0.1)
            .near("far", new Estimate(16, 1), 10, 0.1);
    assertThat(claims.table().booleanColumn("holds").asList()).containsExactly(true, true, false);
    assertThat(column(claims, "verdict")).containsExactly("confirmed", "undecided", "contradicted");
    assertThat(column(claims, "source")).containsOnly("ours");
  }

  @Test
  void thePapersStatementsSayWhereTheyStandAndAreCountedApart() {
    Claims claims =
        NONE.paper("Figure 3F").above("a", 2, 1).above("b", 0, 1).reference().above("c", 2, 1);
    assertThat(claims.table().columnNames())
        .containsExactly("claim", "expected", "measured", "holds", "source", "verdict");
    assertThat(column(claims, "claim")).containsExactly("Figure 3F: a", "Figure 3F: b", "c");
    assertThat(column(claims, "source")).containsExactly("paper", "paper", "reference");
    assertThat(claims)
        .hasToString(
            "the paper's statements: 1 confirmed, 1 contradicted; our own: 1 of 1 claims hold at quick scale");
    assertThatIllegalArgumentException().isThrownBy(() -> NONE.paper(" "));
  }

  @Test
  void aChangedParameterSetsAsideTheClaimsAfterItButNoIdentity() {
    Claims claims =
        NONE.assuming("same", 0.1 + 0.2, 0.3)
            .assuming("zero", 0, 0)
            .assuming("rates", new double[] {1, 2}, new double[] {1, 2})
            .above("general", 2, 1)
            .assuming("eta", 0.004, 0.002)
            .assuming("lags", new int[] {1}, new int[] {1, 2})
            .above("tied", 2, 1)
            .identity()
            .above("algebra", 2, 1);
    assertThat(column(claims, "verdict"))
        .containsExactly("confirmed", "not applicable", "confirmed");
    assertThat(claims.table().booleanColumn("holds").asList()).containsExactly(true, false, true);
    assertThat(claims.changes())
        .containsExactly("eta = 0.004 in place of 0.002", "lags = [1] in place of [1, 2]");
  }
}
