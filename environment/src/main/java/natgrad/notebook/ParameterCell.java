package natgrad.notebook;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import natgrad.internal.Text;

/**
 * The declarations in a {@code parameters} cell. An override replaces a value in place, so that
 * values computed from it follow. It is parsed by its type and written as a literal, never as code.
 */
public final class ParameterCell {
  private static final String COMMENT = "//[^\n]*+|/\\*.*?\\*/";
  private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern DECLARATION =
      Pattern.compile(
          COMMENT
              + "|"
              + STRING
              + "|(?<type>\\b[\\w.]+(?:<[^=;]*>)?(?:\\[\\])?)\\s+(?<name>[\\p{L}_$][\\p{L}\\p{N}_$]*)\\s*=\\s*(?<value>(?:"
              + STRING
              + "|"
              + COMMENT
              + "|[^;\"/]++|/)++);",
          Pattern.DOTALL);
  private static final Pattern PIECE =
      Pattern.compile(
          COMMENT
              + "|"
              + STRING
              + "|(?<open>[({\\[])|(?<close>[)}\\]])|,(?:\\s|"
              + COMMENT
              + ")*+(?<next>[\\p{L}_$][\\p{L}\\p{N}_$]*)\\s*=(?!=)\\s*",
          Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String source;
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  ParameterCell(String source) {
    this.source = source;
    for (Matcher match = DECLARATION.matcher(source); match.find(); ) {
      if (match.group("name") != null) {
        declare(match.group("type"), match.group("name"), match.start("value"), match.end("value"));
      }
    }
  }

  /** Enters a variable, and those that follow it after commas. */
  private void declare(String type, String name, int start, int end) {
    int depth = 0;
    for (Matcher piece = PIECE.matcher(source).region(start, end); piece.find(); ) {
      depth += piece.group("open") != null ? 1 : piece.group("close") != null ? -1 : 0;
      if (depth == 0 && piece.group("next") != null) {
        declarations.put(name, new Declaration(type, start, piece.start()));
        declare(type, piece.group("next"), piece.end(), end);
        return;
      }
    }
    String value = source.substring(start, end).strip();
    declarations.put(name, new Declaration(type.equals("var") ? typeOf(value) : type, start, end));
  }

  /** Each parameter's value, as the cell spells it. */
  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    declarations.forEach(
        (name, found) -> values.put(name, source.substring(found.start, found.end).strip()));
    return values;
  }

  /** Whether a parameter plainly has this value already, which is given as on a command line. */
  public boolean is(String name, String value) {
    Declaration found = Objects.requireNonNull(declarations.get(name));
    String spelled = source.substring(found.start, found.end).strip();
    try {
      String given = literal(found.type, value);
      return given.equals(spelled) || given.equals(literal(found.type, spelled));
    } catch (NumberFormatException computed) {
      return false;
    }
  }

  /** The cell's source with one value replaced. */
  String with(String name, String value) {
    Declaration found = Objects.requireNonNull(declarations.get(name));
    try {
      return source.substring(0, found.start)
          + literal(found.type, value)
          + source.substring(found.end);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "the parameter "
              + name
              + " is of type "
              + found.type
              + " and takes "
              + wanted(found.type)
              + ", but got "
              + Text.quote(value),
          e);
    }
  }

  private static String literal(String type, String text) {
    String word = text.strip();
    return switch (type) {
      case "int" -> Integer.toString(Integer.parseInt(word));
      case "long" -> Long.parseLong(word) + "L";
      case "double" ->
          word.equals("Infinity") ? "Double.POSITIVE_INFINITY" : Double.toString(finite(word));
      case "boolean" -> oneOf(word, "true", "false");
      case "Scale" -> "Scale." + oneOf(word, "QUICK", "PAPER");
      case "String" -> quoted(text);
      case "double[]", "int[]" ->
          Arrays.stream(word.replaceAll("^[\\[{]|[\\]}]$", "").split(",", -1))
              .map(item -> literal(type.replace("[]", ""), item))
              .collect(Collectors.joining(", ", "new " + type + " {", "}"));
      default -> throw new NumberFormatException();
    };
  }

  private static String wanted(String type) {
    return switch (type) {
      case "int", "long" -> "a whole number";
      case "double" -> "a number";
      case "boolean" -> "true or false";
      case "Scale" -> "quick or paper";
      case "double[]", "int[]" -> "numbers with commas between them";
      default -> "no value from the command line";
    };
  }

  private static String typeOf(String value) {
    return value.matches("-?[\\d_]+")
        ? "int"
        : value.matches("-?[\\d_]+[lL]")
            ? "long"
            : NUMBER.matcher(value).matches()
                ? "double"
                : value.matches("true|false")
                    ? "boolean"
                    : value.startsWith("\"")
                        ? "String"
                        : value.matches("Scale\\.\\w+") ? "Scale" : "var";
  }

  private static double finite(String word) {
    if (!NUMBER.matcher(word).matches() || !Double.isFinite(Double.parseDouble(word))) {
      throw new NumberFormatException();
    }
    return Double.parseDouble(word);
  }

  private static String oneOf(String word, String... choices) {
    return Arrays.stream(choices)
        .filter(word::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(NumberFormatException::new);
  }

  /**
   * Octal escapes, since Java reads a Unicode escape as code, and IJava a percent sign as a magic.
   */
  private static String quoted(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      literal.append(
          Character.isISOControl(c) || "\"\\%".indexOf(c) >= 0
              ? Text.format("\\%03o", (int) c)
              : c == '\u2028' || c == '\u2029'
                  ? Text.format("\\u%04x", (int) c)
                  : String.valueOf(c));
    }
    return literal + "\"";
  }

  private record Declaration(String type, int start, int end) {}
}
