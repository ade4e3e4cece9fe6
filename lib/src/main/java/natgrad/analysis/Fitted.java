package natgrad.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import natgrad.internal.Text;
import natgrad.neuron.Neuron;
import tech.tablesaw.api.Table;

/**
 * What a {@link Fit} found. A score is in bits a teacher's spike: the log-likelihood Σ y ln(φ dt) −
 * φ dt, less that of a constant rate equal to the training part's mean.
 */
public final class Fitted {
  private final FitData data;
  private final double dt;
  private final Table scores;
  private final Table curves;
  private final Table search;
  private final Map<String, double[]> weights;

  Fitted(
      FitData data,
      double dt,
      Table scores,
      Table curves,
      Table search,
      Map<String, double[]> weights) {
    this.data = data;
    this.dt = dt;
    this.scores = scores;
    this.curves = curves;
    this.search = search;
    this.weights = weights;
  }

  /**
   * The rule that was asked for, then those that it is compared with; the last is "maximum
   * likelihood".
   */
  public List<String> rules() {
    return List.copyOf(weights.keySet());
  }

  /** The held-out score, with its error from 20 blocks of time; NaN if no spike was held out. */
  public Estimate bitsPerSpike(String rule) {
    return new Estimate(
        scores.doubleColumn("bits_per_spike").getDouble(index(rule)),
        scores.doubleColumn("error").getDouble(index(rule)));
  }

  /** One row a rule: {@code rule, eta, bits_per_spike, error, training_bits_per_spike}. */
  public Table scores() {
    return scores.copy();
  }

  /** The score while training, held out if anything is: {@code rule, time_s, bits_per_spike}. */
  public Table curves() {
    return curves.copy();
  }

  /**
   * Each η that was tried, scored on the last quarter of the training part: {@code rule, eta,
   * bits_per_spike}.
   */
  public Table search() {
    return search.copy();
  }

  /** One rule's last weights, dendritic where there is an attenuation: {@code unit, weight}. */
  public Table weights(String rule) {
    double[] learned = List.copyOf(weights.values()).get(index(rule));
    List<String> connected = data.input.units();
    Rows rows = Rows.of("unit", "weight");
    int next = 0;
    for (String unit : data.units) {
      rows.add(
          unit, next < learned.length && connected.get(next).equals(unit) ? learned[next++] : 0);
    }
    return rows.table();
  }

  /** The neuron that learned, with the threshold that was chosen. */
  public Neuron neuron() {
    return data.neuron;
  }

  /** When training began, in s on the recording's clock. */
  public double start() {
    return data.start;
  }

  /** The length of the training part in s. */
  public double trainingTime() {
    return data.trainingTime;
  }

  /** The length of the held-out part in s. */
  public double heldOutTime() {
    return (data.steps - data.trainingSteps) * dt;
  }

  /**
   * Where the data are far from what the rule assumes, and anything else to know before trusting
   * the score.
   */
  public List<String> warnings() {
    return List.copyOf(data.warnings);
  }

  @Override
  public String toString() {
    return rules().stream()
        .map(
            rule ->
                rule
                    + ": "
                    + (heldOutTime() > 0
                        ? bitsPerSpike(rule) + " bits a spike, held out"
                        : Text.rounded(
                                scores
                                    .doubleColumn("training_bits_per_spike")
                                    .getDouble(index(rule)),
                                3)
                            + " bits a spike on the training part; nothing was held out"))
        .collect(Collectors.joining("\n"));
  }

  private int index(String rule) {
    if (!weights.containsKey(rule)) {
      throw new IllegalArgumentException(
          "there is no rule " + Text.quote(rule) + "; there are " + rules());
    }
    return rules().indexOf(rule);
  }
}
