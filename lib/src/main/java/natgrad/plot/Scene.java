package natgrad.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A panel worked out into marks, a legend, and the tables that the marks show. */
final class Scene {
  final Panel panel;
  final List<Mark> marks = new ArrayList<>();
  final Map<String, Mark> legend = new LinkedHashMap<>();
  final List<Table> data = new ArrayList<>();
  final List<String> categories = new ArrayList<>();
  @Nullable ColorBar colorBar;
  int leftOut;

  private final Map<String, Color> colors;

  Scene(Panel panel) {
    this.panel = panel;
    List<String> names = new ArrayList<>();
    for (Layer layer : panel.layers) {
      if (layer.kind() == Layer.Kind.HEATMAP) {
        names.addAll(
            GridMarks.isCategorical(layer)
                ? layer.split(layer.columns().get(2)).keySet()
                : List.of());
      } else {
        layer.groups().keySet().forEach(group -> names.add(colorName(layer, group)));
      }
    }
    colors = Palette.assign(names);
    for (Layer layer : panel.layers) {
      data.add(
          switch (layer.kind()) {
            case LINES -> SeriesMarks.lines(this, layer);
            case HISTOGRAM -> SeriesMarks.histogram(this, layer);
            case BARS -> SeriesMarks.bars(this, layer);
            case HEATMAP -> GridMarks.heatmap(this, layer);
            case CONTOURS -> GridMarks.contours(this, layer);
            case PATH, SCATTER, RASTER, ARROWS, TEXT -> SeriesMarks.rows(this, layer);
          });
    }
  }

  /** The colour of one of a layer's series, which is entered in the legend if it has a name. */
  Color series(Layer layer, String group, Mark.Shape shape) {
    Style style = layer.style();
    String name =
        style.by().isEmpty() || style.label().isEmpty() ? group : group + ", " + style.label();
    Color color = color(colorName(layer, group));
    if (!name.isEmpty()) {
      key(name, shape, color);
    }
    return color;
  }

  Color color(String name) {
    return colors.getOrDefault(name, Palette.INK);
  }

  void key(String name, Mark.Shape shape, Color color) {
    legend.putIfAbsent(name, new Mark(shape, color, new double[0], new double[0]));
  }

  /** Adds points, with a break in place of each that the axes cannot show. */
  void addPoints(Mark.Shape shape, Color color, double[] x, double[] y, String text) {
    double[] shownX = x.clone();
    double[] shownY = y.clone();
    for (int k = 0; k < x.length; k++) {
      if (!panel.x.admits(x[k]) || !panel.y.admits(y[k])) {
        shownX[k] = Double.NaN;
        shownY[k] = Double.NaN;
        leftOut++;
      }
    }
    marks.add(new Mark(shape, color, shownX, shownY, text));
  }

  private static String colorName(Layer layer, String group) {
    if (!layer.style().colorOf().isEmpty()) {
      return layer.style().colorOf();
    }
    boolean backdrop = layer.kind() == Layer.Kind.CONTOURS;
    return backdrop ? "grey" : layer.kind() == Layer.Kind.TEXT && group.isEmpty() ? "black" : group;
  }

  /** The scale of a heat map. */
  record ColorBar(String label, double low, double high, boolean diverging) {
    Color at(double value) {
      double part = (value - low) / (high - low);
      return diverging ? Palette.diverging(part) : Palette.sequential(part);
    }
  }
}
