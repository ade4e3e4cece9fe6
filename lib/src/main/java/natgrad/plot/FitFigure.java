package natgrad.plot;

import java.util.Arrays;
import natgrad.analysis.Fitted;
import natgrad.analysis.Rows;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The picture of a fit. */
final class FitFigure {
  private FitFigure() {}

  static Figure of(Fitted fitted) {
    String rule = fitted.rules().get(0);
    String batch = fitted.rules().get(fitted.rules().size() - 1);
    boolean heldOut = fitted.heldOutTime() > 0;
    double best =
        fitted
            .scores()
            .doubleColumn(heldOut ? "bits_per_spike" : "training_bits_per_spike")
            .getDouble(fitted.rules().size() - 1);
    Table level =
        Rows.of("time_s", "bits_per_spike").add(0, best).add(fitted.trainingTime(), best).table();
    Table weights =
        Table.create(
            "",
            fitted.weights(batch).doubleColumn("weight").setName("batch"),
            fitted.weights(rule).doubleColumn("weight"));

    // A too large η scores thousands of bits below zero, which would flatten the rest.
    Table search = fitted.search();
    DoubleColumn bits = search.doubleColumn("bits_per_spike");
    double top = Arrays.stream(bits.asDoubleArray()).filter(Double::isFinite).max().orElse(0);
    Table shown = search.where(bits.isGreaterThan(top - 2 * Math.abs(top) - 0.02));
    return Figure.of(
        "fit",
        Plot.lines(fitted.curves(), "time_s", "bits_per_spike")
            .by("rule")
            .marked()
            .and(
                Plot.lines(level, "time_s", "bits_per_spike")
                    .colorOf("black")
                    .dashed()
                    .label(batch))
            .hline(0)
            .xLabel("time trained (s)")
            .title(heldOut ? "Score on the held-out part" : "Score on the training part"),
        Plot.lines(shown, "eta", "bits_per_spike")
            .by("rule")
            .marked()
            .logX()
            .hline(0)
            .title("The search for η, near its best"),
        Plot.scatter(weights, "batch", "weight")
            .colorOf(rule)
            .diagonal()
            .xLabel("weight, " + batch)
            .yLabel("weight, " + rule)
            .title("Online against batch"));
  }
}
