package natgrad.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import natgrad.internal.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a table row by row. A column holds numbers or text, as its first value does. */
public final class Rows {
  private final List<String> names;
  private final List<Column<?>> columns = new ArrayList<>();

  private Rows(List<String> names) {
    this.names = names;
  }

  /**
   * An empty table with these columns. End a name in its unit, as in {@code time_s}, and plots
   * label it.
   */
  public static Rows of(String... columns) {
    return new Rows(List.of(columns));
  }

  /** Appends a row, and returns this builder. What is no number is entered as its text. */
  public Rows add(Object... values) {
    if (values.length != names.size()) {
      throw new IllegalArgumentException(
          "a row needs " + names.size() + " values for " + names + ", but had " + values.length);
    }
    for (int c = 0; c < values.length; c++) {
      if (columns.size() == c) {
        columns.add(
            values[c] instanceof Number
                ? DoubleColumn.create(names.get(c))
                : StringColumn.create(names.get(c)));
      } else if (columns.get(c) instanceof DoubleColumn && !(values[c] instanceof Number)) {
        throw new IllegalArgumentException(
            "the column "
                + names.get(c)
                + " holds numbers, but got "
                + Text.quote(String.valueOf(values[c])));
      }
    }
    for (int c = 0; c < values.length; c++) {
      if (columns.get(c) instanceof DoubleColumn numbers) {
        numbers.append(((Number) values[c]).doubleValue());
      } else {
        ((StringColumn) columns.get(c)).append(String.valueOf(values[c]));
      }
    }
    return this;
  }

  /** Appends each row of a table, after some leading values that are the same for all of them. */
  public Rows addAll(Table table, Object... leading) {
    for (int row = 0; row < table.rowCount(); row++) {
      Object[] values =
          Arrays.copyOf(leading, leading.length + table.columnCount(), Object[].class);
      for (int c = 0; c < table.columnCount(); c++) {
        values[leading.length + c] =
            table.column(c) instanceof NumericColumn<?> numbers
                ? (Object) numbers.getDouble(row)
                : table.getString(row, c);
      }
      add(values);
    }
    return this;
  }

  /** The rows so far. */
  public Table table() {
    Table table = Table.create("");
    for (int c = 0; c < names.size(); c++) {
      table.addColumns(
          columns.isEmpty() ? DoubleColumn.create(names.get(c)) : columns.get(c).copy());
    }
    return table;
  }

  /** The rows so far whose column holds this text or number. */
  public Table where(String column, Object value) {
    Table table = table();
    return table.where(
        value instanceof Number number
            ? table.numberColumn(column).isEqualTo(number.doubleValue())
            : table.stringColumn(column).isEqualTo(String.valueOf(value)));
  }
}
