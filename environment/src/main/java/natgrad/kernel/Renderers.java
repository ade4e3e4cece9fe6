package natgrad.kernel;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.common.Image;
import io.github.spencerpark.jupyter.kernel.display.common.Text;
import io.github.spencerpark.jupyter.kernel.display.common.Url;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import natgrad.analysis.Claims;
import natgrad.analysis.Fitted;
import natgrad.analysis.Grid;
import natgrad.analysis.Rows;
import natgrad.analysis.internal.claims.Claim;
import natgrad.experiment.Results;
import natgrad.internal.AtomicFiles;
import natgrad.io.Csv;
import natgrad.neuron.Morphology;
import natgrad.plot.Figure;
import natgrad.plot.Panel;
import natgrad.plot.Plot;
import natgrad.plot.Sliders;
import natgrad.report.ClaimsDisplay;
import natgrad.report.Html;
import natgrad.report.RuleDisplay;
import natgrad.rules.EquationRule;
import natgrad.rules.Rule;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Lets values show themselves under a cell and, in a {@code run}, saves them as files too. */
final class Renderers {
  private final @Nullable Path folder;
  private final Function<Sliders, DisplayData> controls;
  private final Set<String> names = new HashSet<>(Set.of("claims"));
  private final List<List<String>> allClaims = new ArrayList<>();
  private int tables;

  /** The second argument shows sliders. */
  Renderers(@Nullable Path folder, Function<Sliders, DisplayData> controls) {
    this.controls = controls;
    this.folder = folder;
  }

  /** A renderer that also takes null, and what has been rendered already. */
  Renderer create() {
    Renderer renderer =
        new Renderer() {
          @Override
          public DisplayData render(@Nullable Object value, Map<String, Object> parameters) {
            return value instanceof DisplayData data
                ? data
                : super.render(value == null ? "null" : value, parameters);
          }
        };
    Image.registerAll(renderer);
    Url.registerAll(renderer);
    Text.registerAll(renderer);
    add(renderer, Figure.class, this::figure);
    add(renderer, Panel.class, (panel, out) -> figure(Figure.of("plot", panel), out));
    add(renderer, Chart.class, Renderers::chart);
    add(renderer, Table.class, this::table);
    add(renderer, Rows.class, (rows, out) -> table(rows.table(), out));
    add(renderer, Grid.class, (grid, out) -> table(grid.table(), out));
    add(renderer, Results.class, (results, out) -> table(results.summary(), out));
    add(renderer, Rule.class, Renderers::rule);
    add(renderer, Claims.class, this::claims);
    add(renderer, Fitted.class, this::fitted);
    add(
        renderer,
        Morphology.class,
        (tree, out) -> figure(Figure.of("morphology", Plot.morphology(tree)), out));
    add(renderer, Sliders.class, (sliders, out) -> out.assign(controls.apply(sliders)));
    add(
        renderer,
        Object.class,
        (value, out) -> {
          if (ArrayText.applies(value)) {
            out.putText(ArrayText.of(value));
          }
        });
    return renderer;
  }

  private static <T> void add(Renderer renderer, Class<T> type, BiConsumer<T, DisplayData> show) {
    renderer
        .createRegistration(type)
        .preferring(MIMEType.TEXT_PLAIN)
        .register((value, context) -> show.accept(value, context.getOutputContainer()));
  }

  private void figure(Figure figure, DisplayData out) {
    byte[] png;
    if (folder == null) {
      png = figure.png();
    } else {
      List<Path> files = figure.named(fresh(figure.name())).save(folder);
      note(
          out, Map.of("files", files.stream().map(file -> file.getFileName().toString()).toList()));
      try {
        png = Files.readAllBytes(files.get(0));
      } catch (IOException e) {
        throw AtomicFiles.failure("read", files.get(0), e);
      }
    }
    out.putText(figure.toString());
    out.putData("image/png", Base64.getEncoder().encodeToString(png));
    out.putMetaData("image/png", Map.of("width", figure.width()));
  }

  private static void rule(Rule rule, DisplayData out) {
    out.putText(rule instanceof EquationRule equations ? equations.text() : rule.toString());
    RuleDisplay.markdown(rule).ifPresent(out::putMarkdown);
  }

  private static void chart(Chart<?, ?> chart, DisplayData out) {
    try {
      out.putText("Chart " + chart.getTitle());
      out.putData(
          "image/png",
          Base64.getEncoder()
              .encodeToString(BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void table(Table table, DisplayData out) {
    out.putText(table.rowCount() + " rows of " + String.join(", ", table.columnNames()));
    out.putHTML(Html.table(table));
    if (folder != null) {
      tables++;
      String file = "table_" + tables + ".csv";
      Csv.write(table, folder.resolve(file));
      note(out, Map.of("files", List.of(file)));
    }
  }

  private void fitted(Fitted fitted, DisplayData out) {
    table(fitted.scores(), out);
    out.putHTML(Html.table(fitted.scores()) + Html.list(fitted.warnings()));
  }

  private void claims(Claims claims, DisplayData out) {
    Table table = claims.table();
    List<List<String>> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.columns().stream().map(column -> column.getString(row)).toList())
            .toList();
    out.putText(claims.toString());
    out.putHTML(
        ClaimsDisplay.html(
            rows.stream().map(Claim::of).toList(), claims.toString(), claims.changes()));
    if (folder != null) {
      // Claims that are shown again, with more added, count once.
      List<List<String>> fresh = rows.stream().filter(row -> !allClaims.contains(row)).toList();
      allClaims.addAll(fresh);
      Rows all = Rows.of(Claim.COLUMNS.toArray(String[]::new));
      allClaims.forEach(row -> all.add(row.toArray()));
      Csv.write(all.table(), folder.resolve("claims.csv"));
      note(
          out,
          Map.of("files", List.of("claims.csv"), "claims", fresh, "changes", claims.changes()));
    }
  }

  /** A second figure of one name must not overwrite the first. */
  private String fresh(String name) {
    String fresh = name;
    for (int copy = 2; !names.add(fresh.toLowerCase(Locale.ROOT)); copy++) {
      fresh = name.substring(0, Math.min(name.length(), 50)) + "_" + copy;
    }
    return fresh;
  }

  private static void note(DisplayData out, Map<String, ?> facts) {
    out.putMetaData("natgrad", facts);
  }
}
