package natgrad.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import natgrad.internal.Checks;
import natgrad.internal.Limits;
import natgrad.internal.Text;
import tech.tablesaw.api.Table;

/**
 * Evenly spaced numbers, and tables of a formula at every combination of some values. Immutable:
 * each method returns a changed copy. To simulate at each combination, use {@link
 * natgrad.experiment.Sweep}.
 *
 * <pre>{@code
 * Grid.of("voltage_mv", Grid.linear(-20, 40, 61)).over("beta", 0.1, 0.3)
 *     .with("rate_hz", p -> new Sigmoid(100, p.number("beta"), 10).rate(p.number("voltage_mv")))
 *     .table()
 * }</pre>
 */
public final class Grid {
  private static final int MOST_ROWS = 1_000_000;

  private final List<String> names;
  private final List<List<Object>> rows;

  private Grid(List<String> names, List<List<Object>> rows) {
    this.names = names;
    this.rows = rows;
  }

  /** A row for each of these numbers, which become a column of that name. */
  public static Grid of(String name, double... numbers) {
    return blank().over(name, numbers);
  }

  /** A row for each of these texts. */
  public static Grid of(String name, String... texts) {
    return blank().over(name, texts);
  }

  /** A row for each text of a list, such as the rules of some results. */
  public static Grid of(String name, List<String> texts) {
    return blank().over(name, texts);
  }

  /** The numbers 0, 1 and so on, up to count − 1. */
  public static double[] indices(int count) {
    Checks.count("count", count, MOST_ROWS);
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** So many numbers from one end to the other, both included. */
  public static double[] linear(double from, double to, int count) {
    Checks.finite("from", "", from);
    Checks.finite("to", "", to);
    Checks.between("count", "", count, 2, Limits.SAMPLES);
    return IntStream.range(0, count)
        .mapToDouble(k -> k == count - 1 ? to : from + (to - from) * k / (count - 1))
        .toArray();
  }

  /** As {@link #linear}, evenly spaced in the logarithm. */
  public static double[] logarithmic(double from, double to, int count) {
    Checks.positive("from", "", from);
    Checks.positive("to", "", to);
    return Arrays.stream(linear(0, 1, count))
        .map(part -> part == 1 ? to : from * Math.pow(to / from, part))
        .toArray();
  }

  /** Each row once for each of these numbers. The name that was given last changes fastest. */
  public Grid over(String name, double... numbers) {
    return crossed(name, boxed(numbers));
  }

  /** Each row once for each of these texts. */
  public Grid over(String name, String... texts) {
    return over(name, Arrays.asList(texts));
  }

  /** As {@link #over(String, String...)}. */
  public Grid over(String name, List<String> texts) {
    return crossed(name, List.copyOf(texts));
  }

  /** One more column, computed at once from the columns so far. */
  public Grid with(String name, ToDoubleFunction<Point> formula) {
    return extended(List.of(name), point -> List.of(formula.applyAsDouble(point)));
  }

  /** Several more columns, for a formula that gives one number for each of them. */
  public Grid with(List<String> columns, Function<Point, double[]> formula) {
    return extended(columns, point -> boxed(formula.apply(point)));
  }

  /** One more column, of texts. */
  public Grid withText(String name, Function<Point, String> formula) {
    return extended(List.of(name), point -> List.of(formula.apply(point)));
  }

  /** The rows as a table. */
  public Table table() {
    Rows table = Rows.of(names.toArray(String[]::new));
    rows.forEach(row -> table.add(row.toArray()));
    return table.table();
  }

  @Override
  public String toString() {
    return "a grid of " + rows.size() + " rows of " + String.join(", ", names);
  }

  private static Grid blank() {
    return new Grid(List.of(), List.of(List.of()));
  }

  private Grid crossed(String name, List<Object> values) {
    Checks.count("the number of values of " + Text.quote(name), values.size(), MOST_ROWS);
    Checks.count("the number of rows of a grid", (long) rows.size() * values.size(), MOST_ROWS);
    return new Grid(
        namesWith(List.of(name)),
        rows.stream()
            .flatMap(row -> values.stream().map(value -> joined(row, List.of(value))))
            .toList());
  }

  private Grid extended(List<String> columns, Function<Point, List<Object>> formula) {
    List<String> all = namesWith(columns);
    List<List<Object>> longer = new ArrayList<>();
    for (List<Object> row : rows) {
      List<Object> values = formula.apply(new Point(names, row));
      if (values.size() != columns.size()) {
        throw new IllegalArgumentException(
            "the formula for " + columns + " gave " + values.size() + " numbers");
      }
      longer.add(joined(row, values));
    }
    return new Grid(all, longer);
  }

  private List<String> namesWith(List<String> more) {
    List<String> all = new ArrayList<>(names);
    for (String name : more) {
      if (all.stream().anyMatch(name::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the grid has a column " + Text.quote(name) + " already");
      }
      all.add(name);
    }
    return all;
  }

  private static List<Object> boxed(double[] numbers) {
    return Arrays.stream(numbers).<Object>mapToObj(number -> number).toList();
  }

  private static List<Object> joined(List<Object> first, List<Object> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** One row of a grid, with the columns so far. */
  public static final class Point {
    private final List<String> names;
    private final List<Object> values;

    private Point(List<String> names, List<Object> values) {
      this.names = names;
      this.values = values;
    }

    /** The number in a column. */
    public double number(String name) {
      if (value(name) instanceof Double number) {
        return number;
      }
      throw new IllegalArgumentException(Text.quote(name) + " holds texts; read it with text(...)");
    }

    /** The whole number in a column. */
    public int integer(String name) {
      return Checks.whole(Text.quote(name), number(name));
    }

    /** The text in a column. */
    public String text(String name) {
      if (value(name) instanceof String text) {
        return text;
      }
      throw new IllegalArgumentException(
          Text.quote(name) + " holds numbers; read it with number(...)");
    }

    private Object value(String name) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "the grid has no column " + Text.quote(name) + " yet; it has " + names);
      }
      return values.get(names.indexOf(name));
    }
  }
}
