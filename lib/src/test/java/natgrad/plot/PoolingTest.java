package natgrad.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import natgrad.analysis.Rows;
import natgrad.internal.Text;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class PoolingTest {
  private static final Table RULES =
      Rows.of("rule", "trial", "eta", "x", "y")
          .add("a", 0, 0.03, 1, 1)
          .add("a", 1, 0.03, 1, 2)
          .add("b", 0, 0.03, 1, 3)
          .table();

  @Test
  void averagingRulesOrPatternsGetsANoticeWithTheCure() {
    for (Panel panel : List.of(Plot.lines(RULES, "x", "y").by("eta"), Plot.bars(RULES, "x", "y"))) {
      assertThat(new Scene(panel).notices)
          .singleElement()
          .asString()
          .contains("where(", "by(" + Text.quote("rule"));
      assertThat(new Scene(panel.by("rule")).notices).isEmpty();
    }
    for (Panel panel :
        List.of(Plot.heatmap(RULES, "x", "eta", "y"), Plot.contours(RULES, "x", "eta", "y", 1))) {
      assertThat(new Scene(panel).notices)
          .filteredOn(notice -> notice.contains("averages"))
          .singleElement()
          .asString()
          .contains(Text.quote("rule"), "where(")
          .doesNotContain("by(");
    }
    Table patterns =
        Rows.of("rule", "pattern", "x", "y").add("a", 0, 1, 1).add("a", 1, 1, 2).table();
    assertThat(new Scene(Plot.lines(patterns, "x", "y").by("rule")).notices)
        .singleElement()
        .asString()
        .contains("by(" + Text.quote("pattern"));
  }

  @Test
  void aFigureGivesItsNoticeOnce() {
    Figure figure = Figure.of("pooled", Plot.lines(RULES, "x", "y"));
    PrintStream before = System.err;
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    System.setErr(new PrintStream(heard, true, StandardCharsets.UTF_8));
    try {
      figure.png();
      figure.svg();
    } finally {
      System.setErr(before);
    }
    assertThat(heard.toString(StandardCharsets.UTF_8)).containsOnlyOnce("averages rows");
  }

  @Test
  void aLegendNamesAColumnOfNumbers() {
    assertThat(new Scene(Plot.lines(RULES, "x", "y").by("eta")).legend)
        .containsOnlyKeys("η = 0.03");
    assertThat(new Scene(Plot.lines(RULES, "x", "y").by("rule")).legend).containsOnlyKeys("a", "b");
  }
}
