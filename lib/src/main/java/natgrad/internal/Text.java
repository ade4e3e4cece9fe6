package natgrad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;

/** Numbers and users' text, written the same in every locale. */
public final class Text {
  private Text() {}

  /** Digits enough to read the same double back, without a trailing ".0". */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A number rounded to so many significant digits, or to a whole number if that has more. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return exact(value);
    }
    double size = Math.abs(value);
    if (size >= Math.pow(10, digits) && size < 1e6) {
      return Long.toString(Math.round(value));
    }
    BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    if (size >= 1e-3 && size < 1e6) {
      return number.toPlainString();
    }
    int exponent = number.precision() - number.scale() - 1;
    return number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** {@link String#format} in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency for users.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Quotes a piece of a user's input for a message: short, and free of control characters. */
  public static String quote(String text) {
    String head = text.length() > 60 ? text.substring(0, 60) + "…" : text;
    return "\"" + printable(head) + "\"";
  }

  /** Replaces control characters, which a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Quotes one word for a POSIX shell. */
  public static String shell(String word) {
    return word.matches("[A-Za-z0-9_./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The version of the library. */
  public static String version() {
    try (InputStream in =
        Objects.requireNonNull(Text.class.getResourceAsStream("/natgrad/version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
