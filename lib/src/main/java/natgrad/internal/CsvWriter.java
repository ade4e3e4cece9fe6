package natgrad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables as UTF-8 CSV with exact numbers, and text that a spreadsheet will not run. */
public final class CsvWriter {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern FORMULA =
      Pattern.compile("'*(\\s*[=+\\-@]|[\t\r]).*", Pattern.DOTALL);

  private CsvWriter() {}

  /** Writes the table atomically. */
  public static void write(Table table, Path file) {
    AtomicFiles.write(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          writer.write(
              table.columnNames().stream().map(CsvWriter::field).collect(Collectors.joining(",")));
          for (int row = 0; row < table.rowCount(); row++) {
            for (int c = 0; c < table.columnCount(); c++) {
              writer.write(c == 0 ? '\n' : ',');
              Column<?> column = table.column(c);
              writer.write(
                  column instanceof NumericColumn<?> numbers
                      ? Text.exact(numbers.getDouble(row))
                      : field(column.getUnformattedString(row)));
            }
          }
          writer.write('\n');
          writer.flush();
        });
  }

  /** One field of text. An apostrophe goes before what would otherwise be a formula. */
  public static String field(String text) {
    String safe =
        FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    boolean plain =
        safe.chars().noneMatch(c -> ",;\t\"\r\n#".indexOf(c) >= 0) && safe.equals(safe.strip());
    return plain ? safe : "\"" + safe.replace("\"", "\"\"") + "\"";
  }

  /** Takes off the apostrophe that {@link #field} put on. */
  public static String unguard(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).matches() ? text.substring(1) : text;
  }
}
