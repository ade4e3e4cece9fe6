package natgrad.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import natgrad.analysis.Estimate;
import natgrad.analysis.Grid;
import natgrad.analysis.Rows;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import tech.tablesaw.api.Table;

/**
 * Turns the layers that come in series into marks. Each method returns the numbers that it drew.
 */
final class SeriesMarks {
  private static final int BINS = 30;

  private SeriesMarks() {}

  static Table lines(Scene scene, Layer layer) {
    double[] xs = layer.numbers(0);
    double[] ys = layer.numbers(1);
    Style style = layer.style();
    double[] errors =
        style.errors().isEmpty()
            ? null
            : layer.table().numberColumn(style.errors()).asDoubleArray();
    String name = layer.columns().get(1);
    Rows drawn =
        Rows.of(
            seriesColumn(layer),
            layer.columns().get(0),
            "mean_" + name,
            "low_" + name,
            "high_" + name);
    layer
        .groups()
        .forEach(
            (group, rows) -> {
              Map<Double, List<Integer>> rowsAt =
                  Arrays.stream(rows)
                      .boxed()
                      .collect(
                          Collectors.groupingBy(row -> xs[row], TreeMap::new, Collectors.toList()));
              double[][] line = new double[4][rowsAt.size()];
              int k = 0;
              for (Map.Entry<Double, List<Integer>> point : rowsAt.entrySet()) {
                double[] values = point.getValue().stream().mapToDouble(row -> ys[row]).toArray();
                scene.averages(layer, point.getValue());
                Estimate mean = Estimate.mean(values);
                double half =
                    errors != null
                        ? errorOfMean(
                            errors, point.getValue().stream().mapToInt(row -> row).toArray())
                        : style.spread() == Style.Spread.ERROR && values.length > 1
                            ? mean.error()
                            : 0;
                boolean range = style.spread() == Style.Spread.RANGE;
                line[0][k] = point.getKey();
                line[1][k] = mean.value();
                line[2][k] = range ? StatUtils.min(values) : mean.value() - half;
                line[3][k] = range ? StatUtils.max(values) : mean.value() + half;
                drawn.add(group, line[0][k], line[1][k], line[2][k], line[3][k]);
                k++;
              }
              Color color = stroke(scene, layer, group, line[0], line[1]);
              if (style.spread() != Style.Spread.NONE) {
                band(scene, color, line[0], line[2], line[3]);
              }
            });
    Table table = drawn.table();
    return style.spread() == Style.Spread.NONE ? table.removeColumns(3, 4) : table;
  }

  static Table rows(Scene scene, Layer layer) {
    double[][] columns =
        IntStream.range(0, layer.columns().size() == 4 ? 4 : 2)
            .mapToObj(layer::numbers)
            .toArray(double[][]::new);
    layer
        .groups()
        .forEach(
            (group, rows) -> {
              double[] x = pick(columns[0], rows);
              double[] y = pick(columns[1], rows);
              switch (layer.kind()) {
                case PATH -> stroke(scene, layer, group, x, y);
                case SCATTER -> {
                  Mark.Shape shape =
                      layer.style().pen().crosses() ? Mark.Shape.CROSSES : Mark.Shape.DOTS;
                  scene.addPoints(shape, scene.series(layer, group, shape), x, y, "");
                }
                case RASTER ->
                    scene.marks.add(
                        new Mark(
                            Mark.Shape.THIN_LINE,
                            scene.series(layer, group, Mark.Shape.LINE),
                            Arrays.stream(x)
                                .flatMap(t -> DoubleStream.of(t, t, Double.NaN))
                                .toArray(),
                            Arrays.stream(y)
                                .flatMap(row -> DoubleStream.of(row - 0.45, row + 0.45, Double.NaN))
                                .toArray()));
                case ARROWS, SEGMENTS -> {
                  Mark.Shape shape =
                      layer.kind() == Layer.Kind.ARROWS ? Mark.Shape.ARROW : Mark.Shape.THIN_LINE;
                  Color color = scene.series(layer, group, shape);
                  for (int k = 0; k < rows.length; k++) {
                    scene.addPoints(
                        shape,
                        color,
                        new double[] {x[k], x[k] + columns[2][rows[k]]},
                        new double[] {y[k], y[k] + columns[3][rows[k]]},
                        "");
                  }
                }
                default -> {
                  Color color = scene.series(layer, group, Mark.Shape.DOTS);
                  for (int k = 0; k < rows.length; k++) {
                    scene.addPoints(
                        Mark.Shape.TEXT,
                        color,
                        new double[] {x[k]},
                        new double[] {y[k]},
                        layer.table().getString(rows[k], layer.columns().get(2)));
                  }
                }
              }
            });
    return layer.used();
  }

  static Table histogram(Scene scene, Layer layer) {
    double[] values = layer.numbers(0);
    Panel.AxisChoice axis = scene.panel.x;
    double[] ends = Axis.over(axis, Arrays.stream(values), 0).ends();
    double[] edges =
        axis.log()
            ? Grid.logarithmic(ends[0], ends[1], BINS + 1)
            : Grid.linear(ends[0], ends[1], BINS + 1);
    Rows drawn =
        Rows.of(
            seriesColumn(layer),
            "from_" + layer.columns().get(0),
            "to_" + layer.columns().get(0),
            "count");
    layer
        .groups()
        .forEach(
            (group, rows) -> {
              double[] counts = new double[BINS];
              double slack = 1e-12 * Math.max(Math.abs(ends[0]), Math.abs(ends[1]));
              for (double value : pick(values, rows)) {
                if (axis.admits(value) && value >= ends[0] - slack && value <= ends[1] + slack) {
                  int found = Arrays.binarySearch(edges, value);
                  counts[Math.max(0, Math.min(BINS - 1, found >= 0 ? found : -found - 2))]++;
                } else {
                  scene.leftOut++;
                }
              }
              IntStream.range(0, BINS)
                  .forEach(bin -> drawn.add(group, edges[bin], edges[bin + 1], counts[bin]));
              double[] x =
                  Arrays.stream(edges).flatMap(edge -> DoubleStream.of(edge, edge)).toArray();
              double[] y =
                  MathArrays.concatenate(
                      new double[1],
                      Arrays.stream(counts).flatMap(c -> DoubleStream.of(c, c)).toArray(),
                      new double[1]);
              scene.marks.add(
                  new Mark(
                      Mark.Shape.AREA,
                      Palette.faded(scene.series(layer, group, Mark.Shape.AREA), 0.7),
                      x,
                      y));
            });
    return drawn.table();
  }

  static Table bars(Scene scene, Layer layer) {
    double[] values = layer.numbers(1);
    Map<String, int[]> categories = layer.split(layer.columns().get(0));
    categories.keySet().stream()
        .filter(name -> !scene.categories.contains(name))
        .forEach(scene.categories::add);
    Map<String, int[]> groups = layer.groups();
    boolean selfNamed = layer.style().by().equals(layer.columns().get(0));
    boolean onePerCategory =
        groups.values().stream()
                .mapToLong(
                    rows ->
                        categories.values().stream()
                            .filter(members -> common(rows, members).length > 0)
                            .count())
                .sum()
            == categories.size();
    double width = onePerCategory ? 0.8 : 0.8 / groups.size();
    double[] errors =
        layer.style().errors().isEmpty()
            ? null
            : layer.table().numberColumn(layer.style().errors()).asDoubleArray();
    Rows drawn = Rows.of("series", "category", layer.columns().get(1), "standard_error");
    List<String> names = List.copyOf(groups.keySet());
    groups.forEach(
        (group, rows) ->
            categories.forEach(
                (category, members) -> {
                  int[] both = common(rows, members);
                  if (both.length == 0) {
                    return;
                  }
                  scene.averages(layer, Arrays.stream(both).boxed().toList());
                  Estimate mean = Estimate.mean(pick(values, both));
                  double error =
                      errors != null
                          ? errorOfMean(errors, both)
                          : both.length > 1 ? mean.error() : 0;
                  drawn.add(group, category, mean.value(), error);
                  Color color =
                      selfNamed
                          ? scene.color(layer, group)
                          : scene.series(layer, group, Mark.Shape.AREA);
                  double left =
                      scene.categories.indexOf(category)
                          - 0.4
                          + (onePerCategory ? 0 : width * names.indexOf(group));
                  if (!scene.panel.y.admits(mean.value())) {
                    scene.leftOut++;
                    return;
                  }
                  scene.marks.add(
                      new Mark(
                          Mark.Shape.AREA,
                          color,
                          new double[] {left, left, left + width, left + width},
                          new double[] {0, mean.value(), mean.value(), 0}));
                  if (error > 0) {
                    scene.marks.add(
                        new Mark(
                            Mark.Shape.THIN_LINE,
                            Palette.INK,
                            new double[] {left + width / 2, left + width / 2},
                            new double[] {mean.value() - error, mean.value() + error}));
                  }
                }));
    return drawn.table();
  }

  private static Color stroke(Scene scene, Layer layer, String group, double[] x, double[] y) {
    Mark.Shape shape = layer.style().dashed() ? Mark.Shape.DASHES : Mark.Shape.LINE;
    Color color = scene.series(layer, group, shape);
    scene.addPoints(shape, color, x, y, "");
    if (layer.style().marked() || x.length == 1) {
      Mark line = scene.marks.get(scene.marks.size() - 1);
      scene.marks.add(new Mark(Mark.Shape.DOTS, color, line.x(), line.y()));
    }
    return color;
  }

  /** One polygon for each stretch of finite points. */
  private static void band(Scene scene, Color color, double[] x, double[] low, double[] high) {
    int from = 0;
    for (int k = 0; k <= x.length; k++) {
      if (k == x.length || !scene.panel.x.admits(x[k]) || !Double.isFinite(low[k] + high[k])) {
        int last = k - 1;
        int[] forth = IntStream.range(from, k).toArray();
        int[] back = IntStream.range(0, forth.length).map(j -> last - j).toArray();
        if (forth.length > 1) {
          scene.marks.add(
              new Mark(
                  Mark.Shape.AREA,
                  Palette.faded(color, 0.22),
                  MathArrays.concatenate(pick(x, forth), pick(x, back)),
                  MathArrays.concatenate(pick(high, forth), pick(low, back))));
        }
        from = k + 1;
      }
    }
  }

  /** Of independent rows that each have an error of their own. */
  private static double errorOfMean(double[] errors, int[] rows) {
    return rows.length == 1
        ? errors[rows[0]]
        : MathArrays.safeNorm(pick(errors, rows)) / rows.length;
  }

  private static int[] common(int[] rows, int[] sortedRows) {
    return Arrays.stream(rows).filter(row -> Arrays.binarySearch(sortedRows, row) >= 0).toArray();
  }

  private static String seriesColumn(Layer layer) {
    String by = layer.style().by();
    return by.isEmpty() || layer.columns().contains(by) ? "series" : by;
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
