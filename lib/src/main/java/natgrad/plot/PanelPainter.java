package natgrad.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Lays out one panel: letter, title and legend above, then the axes around the marks. */
final class PanelPainter {
  private static final int LEFT = 66;
  private static final int BOTTOM = 46;
  private static final int LINE = 15;
  private static final int KEY = 22;

  private final Scene scene;
  private final Panel panel;
  private final int width;
  private final List<String> title;
  private final List<List<String>> legendRows = new ArrayList<>();

  PanelPainter(Scene scene, int width) {
    this.scene = scene;
    this.width = width;
    panel = scene.panel;
    title = Lettering.wrap(panel.title, Lettering.TITLE, width - 44);
    double used = Double.POSITIVE_INFINITY;
    for (String name : scene.legend.keySet()) {
      if (used + entryWidth(name) > width - 36) {
        legendRows.add(new ArrayList<>());
        used = 0;
      }
      legendRows.get(legendRows.size() - 1).add(name);
      used += entryWidth(name);
    }
  }

  /** The legend stands above the axes, where it can hide no data. */
  int headerHeight() {
    return 16 + LINE * (title.size() + legendRows.size() + (scene.leftOut > 0 ? 1 : 0));
  }

  void paint(Graphics2D g, String letter, int header, int height) {
    header(g, letter);
    int left = panel.axesShown ? LEFT : 12;
    double plotWidth = width - left - (scene.colorBar != null ? 76 : 20);
    double plotHeight = height - header - BOTTOM;
    boolean cells =
        scene.marks.stream()
            .anyMatch(
                mark -> mark.shape() == Mark.Shape.CELL || mark.shape() == Mark.Shape.CROSSED_CELL);
    Axis x =
        scene.categories.isEmpty()
            ? axis(panel.x, Mark::x, Panel.Guide::x, cells ? 0 : 0.03)
            : new Axis(false, -0.6, scene.categories.size() - 0.4);
    Axis y = axis(panel.y, Mark::y, Panel.Guide::y, cells ? 0 : 0.05);
    if (panel.layers.stream()
            .anyMatch(
                layer -> layer.kind() == Layer.Kind.BARS || layer.kind() == Layer.Kind.HISTOGRAM)
        && !y.log()
        && Double.isNaN(panel.y.low())
        && scene.marks.stream()
            .flatMapToDouble(mark -> Arrays.stream(mark.y()))
            .noneMatch(value -> value < 0)) {
      y = new Axis(false, 0, y.high());
    }
    if (panel.equalScales) {
      double scale = Math.min(plotWidth / (x.high() - x.low()), plotHeight / (y.high() - y.low()));
      plotWidth = Math.max(MarkPainter.SMALLEST_CHART, Math.rint(scale * (x.high() - x.low())));
      plotHeight = Math.max(MarkPainter.SMALLEST_CHART, Math.rint(scale * (y.high() - y.low())));
    }
    Rectangle2D area =
        new Rectangle2D.Double(left, height - BOTTOM - plotHeight, plotWidth, plotHeight);
    // Set and undone by hand throughout: the SVG writer loses track of Graphics.create and dispose.
    g.setClip(area);
    MarkPainter painter = new MarkPainter(g, area, x, y);
    scene.marks.forEach(painter::paint);
    panel.guides.forEach(painter::guide);
    g.setClip(null);
    g.setColor(Palette.INK);
    g.setStroke(new BasicStroke(0.9f));
    if (panel.axesShown) {
      xAxis(g, area, x);
      yAxis(g, area, y);
    }
    if (scene.colorBar != null) {
      colorBar(g, area, scene.colorBar);
    }
  }

  private Axis axis(
      Panel.AxisChoice choice,
      Function<Mark, double[]> values,
      ToDoubleFunction<Panel.Guide> guides,
      double margin) {
    return Axis.over(
        choice,
        DoubleStream.concat(
            scene.marks.stream().map(values).flatMapToDouble(Arrays::stream),
            panel.guides.stream().mapToDouble(guides)),
        margin);
  }

  private void header(Graphics2D g, String letter) {
    g.setColor(Palette.INK);
    Lettering.draw(g, letter, Lettering.LETTER, 8, 14, 0);
    double y = 15;
    for (String line : title) {
      Lettering.draw(g, line, Lettering.fitted(line, Lettering.TITLE, width - 44), 34, y, 0);
      y += LINE;
    }
    Axis unit = new Axis(false, 0, 1);
    for (List<String> row : legendRows) {
      double x = 34;
      for (String name : row) {
        Mark key = Objects.requireNonNull(scene.legend.get(name));
        boolean dot = key.shape() == Mark.Shape.DOTS || key.shape() == Mark.Shape.CROSSES;
        boolean block = key.shape() == Mark.Shape.AREA;
        new MarkPainter(g, new Rectangle2D.Double(x, y - 5, KEY - 4, 12), unit, unit)
            .paint(
                new Mark(
                    block ? Mark.Shape.CELL : key.shape(),
                    key.color(),
                    dot ? new double[] {0.6} : new double[] {0.1, 1},
                    dot
                        ? new double[] {0.5}
                        : block || key.shape() == Mark.Shape.CROSSED_CELL
                            ? new double[] {0.1, 0.9}
                            : new double[] {0.5, 0.5}));
        g.setColor(Palette.INK);
        Lettering.draw(
            g, name, Lettering.fitted(name, Lettering.TICK, width - 64), x + KEY, y + 1, 0);
        x += entryWidth(name);
      }
      y += LINE;
    }
    if (scene.leftOut > 0) {
      Lettering.draw(
          g,
          scene.leftOut + " not drawn: not finite, or off the scale",
          Lettering.TICK,
          34,
          y + 1,
          0);
    }
  }

  private void xAxis(Graphics2D g, Rectangle2D area, Axis axis) {
    g.draw(new Line2D.Double(area.getX(), area.getMaxY(), area.getMaxX(), area.getMaxY()));
    for (int k = 0; k < scene.categories.size(); k++) {
      double room = area.getWidth() / (scene.categories.size() + 0.2) - 4;
      List<String> lines = Lettering.wrap(scene.categories.get(k), Lettering.TICK, room);
      for (int line = 0; line < lines.size(); line++) {
        Lettering.draw(
            g,
            lines.get(line),
            Lettering.fitted(lines.get(line), Lettering.TICK, room),
            area.getX() + axis.part(k) * area.getWidth(),
            area.getMaxY() + 12 + 12 * line,
            0.5);
      }
    }
    if (scene.categories.isEmpty()) {
      int most = Math.max(2, Math.min(9, (int) (area.getWidth() / 34)));
      while (most > 2 && crowded(axis.ticks(most), area.getWidth())) {
        most--;
      }
      axis.ticks(most)
          .forEach(
              (value, label) -> {
                double x = area.getX() + axis.part(value) * area.getWidth();
                g.draw(
                    new Line2D.Double(
                        x, area.getMaxY(), x, area.getMaxY() + (label.isEmpty() ? 2 : 4)));
                Lettering.draw(g, label, Lettering.TICK, x, area.getMaxY() + 13, 0.5);
              });
    }
    Lettering.draw(
        g,
        panel.x.label(),
        Lettering.fitted(panel.x.label(), Lettering.LABEL, area.getWidth() + 36),
        area.getCenterX(),
        area.getMaxY() + 31,
        0.5);
  }

  private void yAxis(Graphics2D g, Rectangle2D area, Axis axis) {
    g.draw(new Line2D.Double(area.getX(), area.getY(), area.getX(), area.getMaxY()));
    Map<Double, String> ticks = axis.ticks(Math.max(2, (int) (area.getHeight() / 27)));
    ticks.forEach(
        (value, label) -> {
          double y = area.getMaxY() - axis.part(value) * area.getHeight();
          g.draw(new Line2D.Double(area.getX() - (label.isEmpty() ? 2 : 4), y, area.getX(), y));
          Lettering.draw(
              g, label, Lettering.fitted(label, Lettering.TICK, LEFT - 23), area.getX() - 6, y, 1);
        });
    Lettering.drawUpright(
        g,
        panel.y.label(),
        Lettering.fitted(panel.y.label(), Lettering.LABEL, area.getHeight() + 16),
        Math.max(9, area.getX() - widest(ticks) - 18),
        area.getCenterY());
  }

  private static void colorBar(Graphics2D g, Rectangle2D area, Scene.ColorBar bar) {
    double left = area.getMaxX() + 7;
    int steps = 64;
    for (int k = 0; k < steps; k++) {
      g.setColor(bar.at(bar.high() - (k + 0.5) / steps * (bar.high() - bar.low())));
      g.fill(
          new Rectangle2D.Double(
              left, area.getY() + area.getHeight() * k / steps, 9, area.getHeight() / steps + 0.5));
    }
    g.setColor(Palette.INK);
    Axis axis = new Axis(false, bar.low(), bar.high());
    Map<Double, String> ticks = axis.ticks(6);
    ticks.forEach(
        (value, label) ->
            Lettering.draw(
                g,
                label,
                Lettering.fitted(label, Lettering.TICK, 38),
                left + 12,
                area.getMaxY() - axis.part(value) * area.getHeight(),
                0));
    Lettering.drawUpright(
        g,
        bar.label(),
        Lettering.fitted(bar.label(), Lettering.LABEL, area.getHeight()),
        left + 22 + Math.min(38, widest(ticks)),
        area.getCenterY());
  }

  private static boolean crowded(Map<Double, String> ticks, double room) {
    return ticks.values().stream().filter(label -> !label.isEmpty()).count() * (widest(ticks) + 10)
        > room;
  }

  private static double widest(Map<Double, String> ticks) {
    return ticks.values().stream()
        .mapToDouble(label -> Lettering.width(label, Lettering.TICK))
        .max()
        .orElse(0);
  }

  private static double entryWidth(String name) {
    return KEY + Lettering.width(name, Lettering.TICK) + 10;
  }
}
