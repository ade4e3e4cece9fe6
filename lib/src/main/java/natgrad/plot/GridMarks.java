package natgrad.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Turns the layers that cover a grid into marks: heat maps and contours. */
final class GridMarks {
  private GridMarks() {}

  static boolean isCategorical(Layer layer) {
    return !(layer.table().column(layer.columns().get(2)) instanceof NumericColumn);
  }

  static Table heatmap(Scene scene, Layer layer) {
    Color[] colors = new Color[layer.table().rowCount()];
    if (isCategorical(layer)) {
      layer
          .split(layer.columns().get(2))
          .forEach(
              (name, rows) -> {
                scene.key(name, Mark.Shape.AREA, scene.color(name));
                Arrays.stream(rows).forEach(row -> colors[row] = scene.color(name));
              });
    } else {
      double[] z = layer.numbers(2);
      String label =
          layer.style().label().isEmpty()
              ? Labels.of(layer.columns().get(2))
              : layer.style().label();
      double[] ends =
          Axis.over(new Panel.AxisChoice(label, false, Double.NaN, Double.NaN), Arrays.stream(z), 0)
              .ends();
      double reach = Math.max(-ends[0], ends[1]);
      Scene.ColorBar bar =
          ends[0] < 0 && ends[1] > 0
              ? new Scene.ColorBar(label, -reach, reach, true)
              : new Scene.ColorBar(label, ends[0], ends[1], false);
      scene.colorBar = bar;
      Arrays.setAll(colors, row -> Double.isFinite(z[row]) ? bar.at(z[row]) : Palette.GREY);
      scene.leftOut += (int) Arrays.stream(z).filter(value -> !Double.isFinite(value)).count();
    }
    double[] x = layer.numbers(0);
    double[] y = layer.numbers(1);
    double[] xs = ticks(x);
    double[] ys = ticks(y);
    for (int row = 0; row < colors.length; row++) {
      scene.addPoints(Mark.Shape.CELL, colors[row], cell(xs, x[row]), cell(ys, y[row]), "");
    }
    return layer.used();
  }

  /** Each cell is cut into two triangles, on which the crossing of a level is unambiguous. */
  static Table contours(Scene scene, Layer layer) {
    double[] x = layer.numbers(0);
    double[] y = layer.numbers(1);
    double[] values = layer.numbers(2);
    double[] xs = ticks(x);
    double[] ys = ticks(y);
    if ((long) xs.length * ys.length != values.length) {
      throw new IllegalArgumentException(
          "contours need one row for each point of a grid: "
              + xs.length
              + " by "
              + ys.length
              + ", but the table has "
              + values.length);
    }
    double[][][] points = new double[xs.length][ys.length][3];
    for (int row = 0; row < values.length; row++) {
      points[Arrays.binarySearch(xs, x[row])][Arrays.binarySearch(ys, y[row])] =
          new double[] {x[row], y[row], values[row]};
    }
    DoubleStream.Builder lineX = DoubleStream.builder();
    DoubleStream.Builder lineY = DoubleStream.builder();
    for (double level : layer.levels()) {
      for (int i = 1; i < xs.length; i++) {
        for (int j = 1; j < ys.length; j++) {
          cross(level, lineX, lineY, points[i - 1][j - 1], points[i][j - 1], points[i][j]);
          cross(level, lineX, lineY, points[i - 1][j - 1], points[i - 1][j], points[i][j]);
        }
      }
    }
    scene.marks.add(
        new Mark(
            Mark.Shape.THIN_LINE,
            scene.series(layer, layer.style().label(), Mark.Shape.THIN_LINE),
            lineX.build().toArray(),
            lineY.build().toArray()));
    return layer.used();
  }

  private static void cross(
      double level, DoubleStream.Builder x, DoubleStream.Builder y, double[]... corners) {
    boolean crossed = false;
    for (int k = 0; k < 3; k++) {
      double[] from = corners[k];
      double[] to = corners[(k + 1) % 3];
      if ((from[2] < level) != (to[2] < level)) {
        double part = (level - from[2]) / (to[2] - from[2]);
        x.add(from[0] + part * (to[0] - from[0]));
        y.add(from[1] + part * (to[1] - from[1]));
        crossed = true;
      }
    }
    if (crossed) {
      x.add(Double.NaN);
      y.add(Double.NaN);
    }
  }

  private static double[] ticks(double[] values) {
    return Arrays.stream(values).distinct().sorted().toArray();
  }

  /** A cell reaches halfway to its neighbours. */
  private static double[] cell(double[] ticks, double value) {
    if (ticks.length == 1) {
      return new double[] {value - 0.5, value + 0.5};
    }
    int k = Arrays.binarySearch(ticks, value);
    double below = k > 0 ? value - ticks[k - 1] : ticks[1] - value;
    double above = k < ticks.length - 1 ? ticks[k + 1] - value : below;
    return new double[] {value - below / 2, value + above / 2};
  }
}
