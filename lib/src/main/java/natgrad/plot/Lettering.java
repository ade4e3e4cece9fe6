package natgrad.plot;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Text in DejaVu Sans, drawn as outlines so that it looks the same in every format and viewer. */
final class Lettering {
  static final Font TICK = load("DejaVuSans.ttf").deriveFont(10.5f);
  static final Font LABEL = TICK.deriveFont(11.5f);
  static final Font TITLE = TICK.deriveFont(12f);
  static final Font LETTER = load("DejaVuSans-Bold.ttf").deriveFont(15f);

  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  private Lettering() {}

  static double width(String text, Font font) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }

  /** The font, made smaller if the text would otherwise be wider than the room. */
  static Font fitted(String text, Font font, double room) {
    double width = width(text, font);
    return width <= room ? font : font.deriveFont((float) (font.getSize2D() * room / width));
  }

  /**
   * Draws one line, with its vertical middle at y; {@code anchor} is 0, ½ or 1 for left, centre or
   * right.
   */
  static void draw(Graphics2D g, String text, Font font, double x, double y, double anchor) {
    if (!text.isBlank()) {
      g.fill(
          new TextLayout(text, font, CONTEXT)
              .getOutline(
                  AffineTransform.getTranslateInstance(
                      x - anchor * width(text, font), y + 0.36 * font.getSize2D())));
    }
  }

  /** Draws one line reading upwards, centred on a point. */
  static void drawUpright(Graphics2D g, String text, Font font, double x, double y) {
    AffineTransform before = g.getTransform();
    g.rotate(-Math.PI / 2, x, y);
    draw(g, text, font, x, y, 0.5);
    g.setTransform(before);
  }

  /** Breaks text at spaces into lines no wider than the room, where its words allow. */
  static List<String> wrap(String text, Font font, double room) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word, font) <= room) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  private static Font load(String name) {
    try (InputStream in =
        Lettering.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name)) {
      return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(in));
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(
          "cannot load a font; on Linux, Java needs the fontconfig package to draw text", e);
    }
  }
}
