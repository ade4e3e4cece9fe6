package natgrad.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import natgrad.analysis.Grid;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws marks in a plot area. Lines, dots and areas are XChart series. XChart has no arrows, and
 * starts a dash pattern afresh at every point, so those, cells and text are drawn here.
 */
final class MarkPainter {
  /** XChart leaves a narrower area, such as a legend's key, blank. */
  static final int SMALLEST_CHART = 32;

  private static final Color CLEAR = new Color(255, 255, 255, 0);
  private static final BasicStroke LINE =
      new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final BasicStroke THIN =
      new BasicStroke(1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHES =
      new BasicStroke(1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
  private static final BasicStroke DOTTED =
      new BasicStroke(1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0);

  private final Graphics2D g;
  private final Rectangle2D area;
  private final Axis x;
  private final Axis y;

  MarkPainter(Graphics2D g, Rectangle2D area, Axis x, Axis y) {
    this.g = g;
    this.area = area;
    this.x = x;
    this.y = y;
  }

  void paint(Mark mark) {
    if (Arrays.stream(mark.x()).allMatch(Double::isNaN)) {
      return;
    }
    g.setColor(mark.color());
    if (area.getWidth() < SMALLEST_CHART && mark.shape() == Mark.Shape.DOTS) {
      g.fill(new Ellipse2D.Double(screenX(mark.x()[0]) - 3, screenY(mark.y()[0]) - 3, 6, 6));
      return;
    }
    if (area.getWidth() < SMALLEST_CHART
        && (mark.shape() == Mark.Shape.LINE || mark.shape() == Mark.Shape.THIN_LINE)) {
      path(mark.x(), mark.y(), mark.shape() == Mark.Shape.LINE ? LINE : THIN);
      return;
    }
    switch (mark.shape()) {
      case LINE, THIN_LINE, DOTS, AREA -> series(mark);
      case DASHES -> path(mark.x(), mark.y(), DASHES);
      case CROSSES -> crosses(mark);
      case CELL -> cell(mark);
      case CROSSED_CELL -> crossedCell(mark);
      case ARROW -> arrow(mark);
      case TEXT -> {
        List<String> lines = mark.text().lines().toList();
        for (int k = 0; k < lines.size(); k++) {
          Lettering.draw(
              g,
              lines.get(k),
              Lettering.LABEL,
              screenX(mark.x()[0]),
              screenY(mark.y()[0]) + 14 * (k - (lines.size() - 1) / 2.0),
              0.5);
        }
      }
    }
  }

  void guide(Panel.Guide guide) {
    g.setColor(Palette.INK);
    if (Double.isNaN(guide.x()) && Double.isNaN(guide.y())) {
      double[] along = Grid.linear(x.ends()[0], x.ends()[1], 50);
      path(along, along, DOTTED);
    } else {
      path(
          Double.isNaN(guide.x()) ? x.ends() : new double[] {guide.x(), guide.x()},
          Double.isNaN(guide.y()) ? y.ends() : new double[] {guide.y(), guide.y()},
          DOTTED);
    }
  }

  private void series(Mark mark) {
    int width = (int) area.getWidth();
    int height = (int) area.getHeight();
    XYChart chart = new XYChart(width, height);
    XYStyler styler = chart.getStyler();
    styler
        .setChartBackgroundColor(CLEAR)
        .setPlotBackgroundColor(CLEAR)
        .setPlotBorderVisible(false)
        .setLegendVisible(false)
        .setChartTitleVisible(false)
        .setChartPadding(0)
        .setPlotContentSize(1);
    styler
        .setAxisTitlesVisible(false)
        .setAxisTicksVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotMargin(0)
        .setXAxisMin(0.0)
        .setXAxisMax(1.0)
        .setYAxisMin(0.0)
        .setYAxisMax(1.0);
    // Wider than the chart, so that XChart does not work out ticks which are not shown.
    styler.setXAxisTickMarkSpacingHint(2 * width).setYAxisTickMarkSpacingHint(2 * height);
    styler.setMarkerSize(mark.x().length > 200 ? 3 : 6);
    XYSeries series =
        chart.addSeries(
            "mark",
            Arrays.stream(mark.x()).map(value -> Double.isNaN(value) ? 0 : x.part(value)).toArray(),
            Arrays.stream(mark.y()).map(y::part).toArray());
    series.setXYSeriesRenderStyle(
        mark.shape() == Mark.Shape.DOTS
            ? XYSeriesRenderStyle.Scatter
            : mark.shape() == Mark.Shape.AREA
                ? XYSeriesRenderStyle.PolygonArea
                : XYSeriesRenderStyle.Line);
    series
        .setMarker(mark.shape() == Mark.Shape.DOTS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(mark.color());
    series
        .setLineColor(mark.shape() == Mark.Shape.AREA ? CLEAR : mark.color())
        .setFillColor(mark.color());
    series.setLineStyle(mark.shape() == Mark.Shape.LINE ? LINE : THIN);
    g.setClip(null);
    g.translate(area.getX(), area.getY());
    chart.paint(g, width, height);
    g.translate(-area.getX(), -area.getY());
    g.setClip(area);
  }

  private void path(double[] xs, double[] ys, Stroke stroke) {
    Path2D path = new Path2D.Double();
    for (int k = 0; k < xs.length; k++) {
      if (!Double.isNaN(xs[k]) && (k == 0 || Double.isNaN(xs[k - 1]))) {
        path.moveTo(screenX(xs[k]), screenY(ys[k]));
      } else if (!Double.isNaN(xs[k])) {
        path.lineTo(screenX(xs[k]), screenY(ys[k]));
      }
    }
    g.setStroke(stroke);
    g.draw(path);
  }

  /** A little too large, or the background would show in the seams. */
  private void cell(Mark mark) {
    double left = screenX(mark.x()[0]);
    double top = screenY(mark.y()[1]);
    g.fill(
        new Rectangle2D.Double(
            left - 0.3,
            top - 0.3,
            screenX(mark.x()[1]) - left + 0.6,
            screenY(mark.y()[0]) - top + 0.6));
  }

  /** With a white rim, to show on any cell of a heat map. */
  private void crosses(Mark mark) {
    Path2D path = new Path2D.Double();
    for (int k = 0; k < mark.x().length; k++) {
      if (!Double.isNaN(mark.x()[k])) {
        double atX = screenX(mark.x()[k]);
        double atY = screenY(mark.y()[k]);
        path.append(new Line2D.Double(atX - 3.5, atY - 3.5, atX + 3.5, atY + 3.5), false);
        path.append(new Line2D.Double(atX - 3.5, atY + 3.5, atX + 3.5, atY - 3.5), false);
      }
    }
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(3.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(path);
    g.setColor(mark.color());
    g.setStroke(LINE);
    g.draw(path);
  }

  private void crossedCell(Mark mark) {
    double[] xs = mark.x();
    double[] ys = mark.y();
    path(
        new double[] {xs[0], xs[1], Double.NaN, xs[0], xs[1]},
        new double[] {ys[0], ys[1], Double.NaN, ys[1], ys[0]},
        THIN);
  }

  private void arrow(Mark mark) {
    double tipX = screenX(mark.x()[1]);
    double tipY = screenY(mark.y()[1]);
    double dx = tipX - screenX(mark.x()[0]);
    double dy = tipY - screenY(mark.y()[0]);
    double length = Math.hypot(dx, dy);
    if (length > 0) {
      double head = Math.min(7, 0.5 * length) / length;
      g.setStroke(new BasicStroke(1.3f));
      g.draw(new Line2D.Double(tipX - dx, tipY - dy, tipX - head * dx, tipY - head * dy));
      Path2D triangle = new Path2D.Double();
      triangle.moveTo(tipX, tipY);
      triangle.lineTo(tipX - head * (dx + 0.4 * dy), tipY - head * (dy - 0.4 * dx));
      triangle.lineTo(tipX - head * (dx - 0.4 * dy), tipY - head * (dy + 0.4 * dx));
      g.fill(triangle);
    }
  }

  private double screenX(double value) {
    return area.getX() + x.part(value) * area.getWidth();
  }

  private double screenY(double value) {
    return area.getMaxY() - y.part(value) * area.getHeight();
  }
}
