package natgrad.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import natgrad.internal.Text;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.scilab.forge.jlatexmath.ParseException;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.TeXIcon;

/**
 * A notebook's prose as HTML. Equations become pictures, so a page needs neither script nor
 * network.
 */
final class Markdown {
  /** Code, in which a dollar is a dollar; or displayed TeX; or inline TeX. */
  private static final Pattern CODE_OR_TEX =
      Pattern.compile("(?s)(`+).*?\\1|\\\\\\$|\\$\\$(.+?)\\$\\$|\\$([^\\s$][^$]*?)(?<!\\s)\\$");

  /** The end of a row and the room below it, which JLaTeXMath would print as text. */
  private static final Pattern ROW_GAP = Pattern.compile("(\\\\\\\\)\\[-?[\\d.]+[a-z]{2}]");

  private static final Pattern CODE_OR_FOLD_TAG =
      Pattern.compile("(?s)(`+).*?\\1|(<details>\\s*<summary>[^<]*</summary>|</details>)");

  private static final Pattern FOLD =
      Pattern.compile(
          "(?s)<p>&lt;details&gt;\\s*&lt;summary&gt;([^<]*?)&lt;/summary&gt;</p>(.*?)<p>&lt;/details&gt;</p>");

  private static final Pattern PLACEHOLDER = Pattern.compile("\uE000(\\d+)\uE001");
  private static final Pattern NOTEBOOK_LINK = Pattern.compile("(?:[^:]*/)?([^/:]+)\\.ipynb");
  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());
  private static final float DENSITY = 4;
  private static final float FONT_SIZE = 18;

  private Markdown() {}

  /** Links to other notebooks lead to their pages, where the report has them. */
  static String render(String source, Predicate<String> hasPage) {
    List<String> equations = new ArrayList<>();
    String prose =
        CODE_OR_TEX
            .matcher(spacedOut(source.replace("\uE000", "")))
            .replaceAll(
                match -> {
                  if (match.group(2) == null && match.group(3) == null) {
                    return Matcher.quoteReplacement(match.group());
                  }
                  equations.add(
                      match.group(2) != null
                          ? "<span class=\"equation\">"
                              + picture(match.group(2), TeXConstants.STYLE_DISPLAY)
                              + "</span>"
                          : picture(match.group(3), TeXConstants.STYLE_TEXT));
                  return "\uE000" + (equations.size() - 1) + "\uE001";
                });
    String html =
        HtmlRenderer.builder()
            .extensions(EXTENSIONS)
            .escapeHtml(true)
            .sanitizeUrls(true)
            .attributeProviderFactory(
                context ->
                    (node, tag, attributes) -> {
                      Matcher notebook =
                          NOTEBOOK_LINK.matcher(
                              node instanceof Link link ? link.getDestination() : "");
                      if (notebook.matches() && hasPage.test(notebook.group(1))) {
                        attributes.put(
                            "href",
                            Html.address("..", notebook.group(1), notebook.group(1) + ".html"));
                      } else if (notebook.matches()) {
                        attributes.remove("href");
                      }
                    })
            .build()
            .render(Parser.builder().extensions(EXTENSIONS).build().parse(prose));
    return PLACEHOLDER
        .matcher(folded(html))
        .replaceAll(
            match -> Matcher.quoteReplacement(equations.get(Integer.parseInt(match.group(1)))));
  }

  /** Gives a fold's tags paragraphs of their own, however they were typed. */
  private static String spacedOut(String source) {
    return CODE_OR_FOLD_TAG
        .matcher(source)
        .replaceAll(match -> match.group(1) != null ? "$0" : "\n\n$2\n\n");
  }

  /** Lets through the one piece of HTML that prose needs, an answer folded under a summary. */
  private static String folded(String html) {
    return FOLD.matcher(html).replaceAll("<details><summary>$1</summary>$2</details>");
  }

  private static int wholePixels(int size) {
    return (int) (DENSITY * Math.ceil((size + 1) / DENSITY));
  }

  private static String picture(String tex, int style) {
    TeXIcon icon;
    try {
      icon =
          new TeXFormula(ROW_GAP.matcher(tex).replaceAll("$1"))
              .createTeXIcon(style, FONT_SIZE * DENSITY);
    } catch (ParseException e) {
      return "<code class=\"unrendered\">" + Html.escape(tex) + "</code>";
    }
    BufferedImage image =
        new BufferedImage(
            wholePixels(icon.getIconWidth()),
            wholePixels(icon.getIconHeight()),
            BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = image.createGraphics();
    icon.setForeground(new Color(0x222222));
    // A little bolder, or a browser that shrinks the picture loses hairlines such as a minus.
    for (int shift = 0; shift < 4; shift++) {
      icon.paintIcon(null, g, shift % 2, shift / 2);
    }
    g.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Text.format(
        "<img alt=\"%s\" style=\"width:%.1fpx;vertical-align:%.1fpx;margin:-3px\" src=\"data:image/png;base64,%s\">",
        Html.escape(tex.strip()),
        image.getWidth() / DENSITY,
        Math.rint(3 - (icon.getIconDepth() + image.getHeight() - icon.getIconHeight()) / DENSITY),
        Base64.getEncoder().encodeToString(png.toByteArray()));
  }
}
