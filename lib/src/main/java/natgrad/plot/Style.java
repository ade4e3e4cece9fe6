package natgrad.plot;

/** How a layer is split and drawn. An empty text is a choice not made. */
record Style(
    String by,
    String label,
    String colorOf,
    Spread spread,
    String errors,
    boolean dashed,
    boolean marked) {
  static final Style PLAIN = new Style("", "", "", Spread.NONE, "", false, false);

  enum Spread {
    NONE,
    ERROR,
    RANGE
  }

  Style withBy(String value) {
    return new Style(value, label, colorOf, spread, errors, dashed, marked);
  }

  Style withLabel(String value) {
    return new Style(by, value, colorOf, spread, errors, dashed, marked);
  }

  Style withColorOf(String value) {
    return new Style(by, label, value, spread, errors, dashed, marked);
  }

  Style withSpread(Spread value, String column) {
    return new Style(by, label, colorOf, value, column, dashed, marked);
  }

  Style withDashes() {
    return new Style(by, label, colorOf, spread, errors, true, marked);
  }

  Style withMarks() {
    return new Style(by, label, colorOf, spread, errors, dashed, true);
  }
}
