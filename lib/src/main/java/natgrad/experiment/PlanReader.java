package natgrad.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import natgrad.neuron.Exponential;
import natgrad.neuron.Neuron;
import natgrad.neuron.Parametrization;
import natgrad.neuron.PspKernel;
import natgrad.neuron.RectifiedQuadratic;
import natgrad.neuron.Sigmoid;
import natgrad.neuron.Softplus;
import natgrad.neuron.Transfer;
import natgrad.rules.Rule;
import natgrad.rules.Rules;
import natgrad.rules.ThreeTermRule;
import natgrad.rules.internal.Factor;
import natgrad.rules.internal.Form;
import natgrad.rules.internal.Gain;
import natgrad.simulation.Engine;
import natgrad.simulation.Student;
import natgrad.simulation.Teacher;
import natgrad.simulation.Weights;
import natgrad.simulation.internal.Task;
import natgrad.spikes.Afferents;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.apache.commons.math3.util.MathArrays;

/** Rebuilds a plan from what {@link PlanWriter} wrote. */
final class PlanReader {
  private PlanReader() {}

  static Plan read(JsonNode json, int trials) {
    double dt = number(json, "dt_s");
    Task task =
        new Task(
            neuron(json.required("neuron")),
            items(json.required("afferents").required("populations"))
                .map(node -> population(node, dt))
                .reduce(Afferents::and)
                .orElseThrow(() -> new IllegalArgumentException("there are no afferents")),
            teacher(json.required("teacher"), dt),
            weights(json.required("start")),
            dt,
            number(json, "duration_s"),
            number(json, "sample_every_s"),
            number(json, "refresh_s"),
            json.required("seed").asLong(),
            json.required("shared_input").asBoolean(),
            json.required("keep_weights").asBoolean());
    return new Plan(
        task,
        items(json.required("rules")).map(PlanReader::student).toList(),
        Engine.valueOf(json.required("engine").asText().toUpperCase(Locale.ROOT)),
        trials);
  }

  private static Neuron neuron(JsonNode json) {
    JsonNode parametrization = json.required("parametrization");
    return new Neuron(
        new PspKernel(number(json, "tau_m_s"), number(json, "tau_s_s"), number(json, "area_mv_s")),
        transfer(json.required("transfer")),
        number(json, "baseline_mv"),
        parametrization.has("factors")
            ? Parametrization.attenuated(numbers(parametrization.get("factors")))
            : Parametrization.identity());
  }

  private static Transfer transfer(JsonNode json) {
    double threshold = number(json, "threshold_mv");
    return switch (kind(json)) {
      case "SIGMOID" ->
          new Sigmoid(number(json, "scale_hz"), number(json, "beta_per_mv"), threshold);
      case "SOFTPLUS" ->
          new Softplus(number(json, "scale_hz"), number(json, "beta_per_mv"), threshold);
      case "EXPONENTIAL" ->
          new Exponential(number(json, "scale_hz"), number(json, "beta_per_mv"), threshold);
      case "QUADRATIC" -> new RectifiedQuadratic(threshold);
      default -> throw unknown(json);
    };
  }

  private static Afferents population(JsonNode json, double dt) {
    return switch (kind(json)) {
      case "POISSON" -> Afferents.atRates(numbers(json.required("rates_hz")));
      case "MODULATED" ->
          Afferents.modulated(
              json.required("count").asInt(),
              number(json, "rate_hz"),
              number(json, "depth"),
              number(json, "frequency_hz"));
      case "CORRELATED" ->
          Afferents.correlated(
              json.required("count").asInt(), number(json, "rate_hz"), number(json, "correlation"));
      case "BURSTING" ->
          Afferents.bursting(
              json.required("count").asInt(),
              number(json, "rate_hz"),
              json.required("spikes").asInt(),
              number(json, "interval_s"));
      case "RECORDED" ->
          Afferents.recorded(
              Recording.of(items(json.required("trains")).map(steps -> train(steps, dt)).toList()),
              numbers(json.required("rates_hz")));
      default -> throw unknown(json);
    };
  }

  private static Teacher teacher(JsonNode json, double dt) {
    return switch (kind(json)) {
      case "NEURON" -> Teacher.neuron(weights(json.required("target")));
      case "RATE" -> Teacher.rate(number(json, "rate_hz"));
      case "SPIKES" -> Teacher.spikes(train(json.required("train"), dt));
      default -> throw unknown(json);
    };
  }

  private static Student student(JsonNode json) {
    return new Student(
        json.has("kind") ? otherRule(json) : threeTermRule(json),
        json.has("start") ? weights(json.get("start")) : null);
  }

  private static Rule otherRule(JsonNode json) {
    return switch (kind(json)) {
      case "ADAM" ->
          Rules.adam(
                  number(json, "eta"), number(json, "mean_time_s"), number(json, "square_time_s"))
              .named(json.required("name").asText());
      case "ESTIMATING" ->
          Rules.estimating(number(json, "eta"), number(json, "window_s"), number(json, "floor_hz"))
              .named(json.required("name").asText());
      case "ATTENUATED_TEACHER" ->
          threeTermRule(json.required("rule"))
              .withTeacherAttenuation(numbers(json.required("factors")));
      default -> throw unknown(json);
    };
  }

  private static ThreeTermRule threeTermRule(JsonNode json) {
    Form form =
        new Form(
            number(json, "eta"),
            json.required("euclidean").asBoolean(),
            Gain.Standard.valueOf(kind(json.required("gain"))),
            factor(json.required("scale")),
            factor(json.required("uniform")),
            factor(json.required("proportional")));
    return ThreeTermRule.of(json.required("name").asText(), form);
  }

  private static Factor factor(JsonNode json) {
    return new Factor(Factor.Kind.valueOf(kind(json)), number(json, "value"));
  }

  private static Weights weights(JsonNode json) {
    return json.has("weights")
        ? Weights.of(numbers(json.get("weights")))
        : Weights.uniform(number(json, "low"), number(json, "high"));
  }

  private static SpikeTrain train(JsonNode steps, double dt) {
    return SpikeTrain.of(MathArrays.scale(dt, numbers(steps)));
  }

  private static String kind(JsonNode json) {
    return json.required("kind").asText().toUpperCase(Locale.ROOT);
  }

  private static double number(JsonNode json, String name) {
    return json.required(name).asDouble(Double.NaN);
  }

  private static double[] numbers(JsonNode array) {
    return items(array).mapToDouble(item -> item.asDouble(Double.NaN)).toArray();
  }

  private static Stream<JsonNode> items(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(array::path);
  }

  private static IllegalArgumentException unknown(JsonNode json) {
    return new IllegalArgumentException("the kind " + json.path("kind") + " is unknown");
  }
}
