package natgrad.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import natgrad.analysis.Grid;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ColorsTest {
  private static final Table CELLS =
      Grid.of("x", -4, -1, 0, 1)
          .over("y", 0)
          .with("z", p -> p.number("x"))
          .withText("sign", p -> p.number("x") < 0 ? "minus" : "plus")
          .table();

  private static List<Color> colors(Panel panel) {
    return new Scene(panel).marks.stream().map(Mark::color).toList();
  }

  @Test
  void aHeatMapBlendsItsOwnColoursAndSaysWhenItClips() {
    Panel map = Plot.heatmap(CELLS, "x", "y", "z").colors("#ff0000", "#ffffff", "#0000ff");
    assertThat(colors(map.colorRange(-1, 1)))
        .containsExactly(Color.RED, Color.RED, Color.WHITE, Color.BLUE);
    assertThat(new Scene(map.colorRange(-1, 1)).colorBar.label()).isEqualTo("z, clipped");
    assertThat(new Scene(map.colorRange(-4, 4)).colorBar.label()).isEqualTo("z");
  }

  @Test
  void textsAndSeriesTakeColoursInTurn() {
    assertThat(colors(Plot.heatmap(CELLS, "x", "y", "sign").colors("#ff0000", "#0000ff")))
        .containsExactly(Color.RED, Color.RED, Color.BLUE, Color.BLUE);
    Panel dots = Plot.scatter(CELLS, "x", "z").by("sign");
    assertThat(colors(dots.colors("#ff0000", "grey"))).containsExactly(Color.RED, Palette.GREY);
    assertThat(colors(dots.colorOf("#0000ff"))).containsOnly(Color.BLUE);
    assertThat(new Scene(dots.crosses()).marks)
        .allMatch(mark -> mark.shape() == Mark.Shape.CROSSES);
  }

  @Test
  void aDashedContourIsOneLine() {
    Table bowl =
        Grid.of("x", Grid.linear(-2, 2, 20))
            .over("y", Grid.linear(-2, 2, 20))
            .with("z", p -> Math.hypot(p.number("x"), p.number("y")))
            .table();
    Mark circle = new Scene(Plot.contours(bowl, "x", "y", "z", 1).dashed()).marks.get(0);
    assertThat(circle.shape()).isEqualTo(Mark.Shape.DASHES);
    assertThat(Arrays.stream(circle.x()).filter(Double::isNaN)).hasSize(1);
    assertThat(Arrays.stream(circle.x()).filter(Double::isFinite)).hasSizeGreaterThan(40);
    assertThat(new Scene(Plot.contours(bowl, "x", "y", "z", 9)).notices)
        .singleElement()
        .asString()
        .startsWith("No contour");
  }

  @Test
  void slipsAreRefused() {
    Panel curve = Plot.curve("x", "y", 0, 2, x -> x * x);
    assertThat(new Scene(curve).marks.get(0).y()).hasSize(201).startsWith(0).endsWith(4);
    assertThatIllegalArgumentException().isThrownBy(() -> curve.colors("#12"));
    assertThatIllegalArgumentException().isThrownBy(curve::crosses);
    assertThatIllegalArgumentException().isThrownBy(() -> curve.colorRange(0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Scene(Plot.scatter(CELLS, "x", "z").by("sign").colors("grey")));
  }

  @Test
  void thePapersFourRulesDifferInHue() {
    List<Float> hues =
        List.of("natural", "euclidean", "approximate", "quadratic").stream()
            .map(Palette::named)
            .map(c -> 360 * Color.RGBtoHSB(c.getRed(), c.getGreen(), c.getBlue(), null)[0])
            .sorted()
            .toList();
    for (int k = 1; k < hues.size(); k++) {
      assertThat(hues.get(k) - hues.get(k - 1)).isGreaterThan(30);
    }
  }
}
