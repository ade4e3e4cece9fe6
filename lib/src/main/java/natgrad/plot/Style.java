package natgrad.plot;

import java.awt.Color;
import java.util.List;

/** How a layer is split and drawn. An empty text or list is a choice not made. */
record Style(String by, String label, Colors colors, Spread spread, String errors, Pen pen) {
  static final Style PLAIN =
      new Style(
          "",
          "",
          new Colors("", List.of(), Double.NaN, Double.NaN),
          Spread.NONE,
          "",
          new Pen(false, false, false));

  enum Spread {
    NONE,
    ERROR,
    RANGE
  }

  /**
   * The colours that the user chose.
   *
   * @param of the name whose colour all series take
   * @param own those of the series in turn, or of a heat map from low to high
   * @param low where a heat map's scale begins; NaN follows the data
   */
  record Colors(String of, List<Color> own, double low, double high) {}

  record Pen(boolean dashed, boolean marked, boolean crosses) {}

  String colorOf() {
    return colors.of;
  }

  boolean dashed() {
    return pen.dashed;
  }

  boolean marked() {
    return pen.marked;
  }

  Style withBy(String value) {
    return new Style(value, label, colors, spread, errors, pen);
  }

  Style withLabel(String value) {
    return new Style(by, value, colors, spread, errors, pen);
  }

  Style withColorOf(String value) {
    return with(new Colors(value, List.of(), colors.low, colors.high));
  }

  Style withColors(List<Color> own) {
    return with(new Colors("", own, colors.low, colors.high));
  }

  Style withColorRange(double low, double high) {
    return with(new Colors(colors.of, colors.own, low, high));
  }

  Style withSpread(Spread value, String column) {
    return new Style(by, label, colors, value, column, pen);
  }

  Style withDashes() {
    return with(new Pen(true, pen.marked, pen.crosses));
  }

  Style withMarks() {
    return with(new Pen(pen.dashed, true, pen.crosses));
  }

  Style withCrosses() {
    return with(new Pen(pen.dashed, pen.marked, true));
  }

  private Style with(Colors other) {
    return new Style(by, label, other, spread, errors, pen);
  }

  private Style with(Pen other) {
    return new Style(by, label, colors, spread, errors, other);
  }
}
