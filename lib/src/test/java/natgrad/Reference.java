package natgrad;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import natgrad.rules.Rules;
import natgrad.rules.ThreeTermRule;

/** The values of an independent implementation, in src/test/resources/reference. */
public final class Reference {
  public static final Path FOLDER = Path.of("src/test/resources/reference");

  private Reference() {}

  /** A CSV file's rows, each by column name. */
  public static List<Map<String, String>> rows(String file) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve(file));
    String[] names = lines.get(0).split(",");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(
            cells ->
                IntStream.range(0, names.length)
                    .boxed()
                    .collect(Collectors.toMap(c -> names[c], c -> cells[c])))
        .toList();
  }

  /** One number of a row. */
  public static double number(Map<String, String> row, String name) {
    return Double.parseDouble(row.get(name));
  }

  /** One column of numbers. */
  public static double[] column(List<Map<String, String>> rows, String name) {
    return rows.stream().mapToDouble(row -> number(row, name)).toArray();
  }

  /** The rule that a row names, at its η. */
  public static ThreeTermRule rule(Map<String, String> row) {
    double eta = number(row, "eta");
    return Map.of(
            "natural",
            Rules.natural(eta),
            "euclidean",
            Rules.euclidean(eta),
            "approximate",
            Rules.approximate(eta))
        .get(row.get("rule"));
  }
}
