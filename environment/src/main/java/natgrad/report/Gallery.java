package natgrad.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import natgrad.runtime.Folders;

/** The index of a report: every notebook's figures and claims. */
final class Gallery {
  /**
   * The project's notebooks in reading order, by the start of their names; any others come last.
   */
  private static final List<String> ORDER =
      List.of("00-", "fig", "derivation", "guide", "beyond", "");

  private Gallery() {}

  static String render(Path folder) {
    StringBuilder contents = new StringBuilder();
    StringBuilder sections = new StringBuilder();
    List<String> names =
        Folders.list(folder).stream()
            .map(place -> place.getFileName().toString())
            .filter(name -> !name.startsWith("."))
            .sorted(
                Comparator.comparing(
                    name -> ORDER.stream().takeWhile(start -> !name.startsWith(start)).count()))
            .toList();
    for (String name : names) {
      Summary.read(folder.resolve(name))
          .ifPresent(
              summary -> {
                String page = Html.link(Html.address(name, name + ".html"), summary.title());
                String scale =
                    summary
                        .parameters()
                        .getOrDefault("scale", "")
                        .replace("Scale.", "")
                        .toLowerCase(Locale.ROOT);
                contents
                    .append("<tr><td>")
                    .append(page)
                    .append("</td><td>")
                    .append(Html.escape(scale))
                    .append("</td><td>")
                    .append(Html.link("#" + Html.address(name), summary.verdict()))
                    .append("</td></tr>\n");
                sections
                    .append("<section id=\"")
                    .append(Html.escape(name))
                    .append("\"><h2>")
                    .append(page)
                    .append("</h2><div class=\"gallery\">");
                for (List<String> files : summary.figures()) {
                  sections
                      .append("<img loading=\"lazy\" alt=\"")
                      .append(Html.escape(files.get(0)))
                      .append("\" src=\"")
                      .append(Html.address(name, files.get(0)))
                      .append("\">")
                      .append(NotebookPage.links(files, name));
                }
                sections
                    .append("</div>")
                    .append(
                        summary.claims().isEmpty()
                            ? ""
                            : Html.claims(summary.claims(), summary.verdict()))
                    .append("</section>\n");
              });
    }
    return Html.page(
        "NatGrad results",
        "<h1>NatGrad results</h1><p>From an independent implementation of “Natural-gradient learning for"
            + " spiking neurons” (Kreutzer, Senn and Petrovici, eLife 2022).</p><table>"
            + Html.row("th", Stream.of("notebook", "scale", "claims"))
            + contents
            + "</table>\n"
            + sections);
  }
}
