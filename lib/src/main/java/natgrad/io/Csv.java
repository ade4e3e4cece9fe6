package natgrad.io;

import java.nio.file.Path;
import natgrad.internal.CsvWriter;
import tech.tablesaw.api.Table;

/** Tables to files. */
public final class Csv {
  private Csv() {}

  /**
   * Writes a table atomically, as UTF-8, with every digit and with NaN and Infinity spelled out.
   * Text that a spreadsheet would take for a formula gets an apostrophe before it.
   */
  public static void write(Table table, Path file) {
    CsvWriter.write(table, file);
  }
}
