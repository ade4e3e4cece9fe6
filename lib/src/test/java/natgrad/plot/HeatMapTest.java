package natgrad.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import natgrad.analysis.Rows;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class HeatMapTest {
  @Test
  void repeatedCellsShowTheirMean() {
    Table table =
        Rows.of("x", "y", "z")
            .add(0.3, 1, 1)
            .add(0.1 + 0.2, 1, 5)
            .add(1, 1, 7)
            .add(2, 1, 2)
            .table();
    Scene scene = new Scene(Plot.heatmap(table, "x", "y", "z"));
    assertThat(scene.data.get(0).doubleColumn("z").asDoubleArray()).containsExactly(3, 7, 2);
    assertThat(scene.colorBar).isEqualTo(new Scene.ColorBar("mean z", 2, 7, Palette.SEQUENTIAL));
    assertThat(scene.marks).hasSize(3);
    assertThat(scene.marks.get(0).color()).isEqualTo(Palette.along(Palette.SEQUENTIAL, 0.2));
    Table names =
        Rows.of("x", "y", "z").add(0, 0, "a").add(0, 0, "b").add(1, 0, "b").add(1, 0, "b").table();
    assertThat(new Scene(Plot.heatmap(names, "x", "y", "z")).data.get(0).stringColumn("z").asList())
        .containsExactly("mixed", "b");
  }

  @Test
  void onALogAxisEveryCellReachesHalfwayInTheLogarithm() {
    Table table =
        Rows.of("x", "y", "z")
            .add(1, 0.01, 1)
            .add(100, 0.01, 2)
            .add(400, 0.01, 3)
            .add(0, 0.01, 4)
            .table();
    Scene scene = new Scene(Plot.heatmap(table, "x", "y", "z").logX().logY());
    assertThat(scene.marks.stream().flatMapToDouble(mark -> Arrays.stream(mark.x())).toArray())
        .containsExactly(new double[] {0.1, 10, 10, 200, 200, 800}, within(1e-9));
    assertThat(scene.marks.get(0).y()).containsExactly(0.005, 0.02);
    assertThat(scene.leftOut).isEqualTo(1);
  }

  @Test
  void infiniteAndMissingCellsLookLikeNoNumber() {
    Table table =
        Rows.of("x", "y", "z")
            .add(0, 0, 1)
            .add(1, 0, 2)
            .add(1, 0, Double.POSITIVE_INFINITY)
            .add(0, 1, Double.NaN)
            .table();
    Scene scene = new Scene(Plot.heatmap(table, "x", "y", "z"));
    assertThat(scene.marks)
        .extracting(Mark::shape)
        .containsExactly(
            Mark.Shape.CELL, Mark.Shape.CELL, Mark.Shape.CROSSED_CELL, Mark.Shape.CROSSED_CELL);
    assertThat(scene.marks.get(1).color()).isEqualTo(Palette.GREY);
    assertThat(scene.legend).containsOnlyKeys("infinite", "no value");
  }

  @Test
  void contoursAverageRepeatsAndFollowALogAxis() {
    Table table =
        Rows.of("x", "y", "z")
            .add(1, 0, -1)
            .add(1, 0, 1)
            .add(1, 1, 0)
            .add(100, 0, 2)
            .add(100, 1, 2)
            .table();
    Mark line = new Scene(Plot.contours(table, "x", "y", "z", 1).logX()).marks.get(0);
    assertThat(Arrays.stream(line.x()).filter(Double::isFinite))
        .isNotEmpty()
        .allSatisfy(x -> assertThat(x).isCloseTo(10, within(1e-9)));
  }

  @Test
  void repeatedRowsWithErrorsGetTheErrorOfTheirMean() {
    Table table = Rows.of("x", "y", "e").add(0, 1, 3).add(0, 3, 4).table();
    assertThat(
            new Scene(Plot.lines(table, "x", "y").band("e"))
                .data
                .get(0)
                .doubleColumn("high_y")
                .getDouble(0))
        .isCloseTo(4.5, within(1e-12));
    assertThat(
            new Scene(Plot.bars(table, "x", "y").band("e"))
                .data
                .get(0)
                .doubleColumn("standard_error")
                .getDouble(0))
        .isCloseTo(2.5, within(1e-12));
  }
}
