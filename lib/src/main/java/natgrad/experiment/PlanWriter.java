package natgrad.experiment;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import natgrad.internal.Described;
import natgrad.internal.Text;
import natgrad.neuron.Exponential;
import natgrad.neuron.Neuron;
import natgrad.neuron.RectifiedQuadratic;
import natgrad.neuron.Sigmoid;
import natgrad.neuron.Softplus;
import natgrad.neuron.Transfer;
import natgrad.simulation.Student;
import natgrad.simulation.Weights;
import natgrad.simulation.internal.Task;
import natgrad.spikes.SpikeTrain;

/** Writes down what decides a run's numbers: the "experiment" of run.json. */
final class PlanWriter {
  /** Jackson's own digits, because the JDK's changed in 19 and the fingerprint must not. */
  static final ObjectMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private PlanWriter() {}

  static JsonNode describe(Plan plan) {
    Task task = plan.task();
    Neuron neuron = task.neuron();
    Map<String, Object> description =
        Described.map(
            "seed",
            task.seed(),
            "duration_s",
            task.duration(),
            "dt_s",
            task.dt(),
            "sample_every_s",
            task.sampleEvery(),
            "refresh_s",
            task.refresh(),
            "shared_input",
            task.sharedInput(),
            "keep_weights",
            task.keepWeights(),
            "engine",
            plan.engine().toString(),
            "rules",
            plan.students().stream().map(PlanWriter::student).toList(),
            "neuron",
            Described.map(
                "tau_m_s",
                neuron.kernel().tauM(),
                "tau_s_s",
                neuron.kernel().tauS(),
                "area_mv_s",
                neuron.kernel().area(),
                "baseline_mv",
                neuron.baseline(),
                "transfer",
                transfer(neuron.transfer()),
                "parametrization",
                Described.of(neuron.parametrization(), "the parametrization")),
            "afferents",
            task.afferents().describe(),
            "teacher",
            task.teacher().describe(),
            "start",
            task.start().describe());
    try {
      // Through text, so that the tree equals one that is read from a file.
      return JSON.readTree(JSON.writeValueAsString(withSteps(description, task.dt())));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Where two descriptions differ, in words; at most a few places. */
  static List<String> differences(String path, JsonNode stored, JsonNode wanted) {
    List<String> found = new ArrayList<>();
    if (stored.isObject() && wanted.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      stored.fieldNames().forEachRemaining(names::add);
      wanted.fieldNames().forEachRemaining(names::add);
      names.forEach(
          name ->
              found.addAll(
                  differences(
                      path.isEmpty() ? name : path + "." + name,
                      stored.path(name),
                      wanted.path(name))));
    } else if (stored.isArray() && wanted.isArray() && stored.size() != wanted.size()) {
      found.add(path + " has " + stored.size() + " entries there and " + wanted.size() + " here");
    } else if (stored.isArray() && wanted.isArray()) {
      for (int i = 0; i < stored.size() && found.isEmpty(); i++) {
        found.addAll(differences(path + "[" + i + "]", stored.get(i), wanted.get(i)));
      }
    } else if (!stored.equals(wanted)) {
      found.add(path + " is " + shown(stored) + " there and " + shown(wanted) + " here");
    }
    return found.subList(0, Math.min(found.size(), 4));
  }

  private static String shown(JsonNode node) {
    if (node.isDouble()) {
      return Text.exact(node.asDouble());
    }
    return node.isMissingNode() ? "absent" : node.isContainerNode() ? "given" : node.toString();
  }

  private static Map<String, Object> student(Student student) {
    Map<String, Object> description =
        Described.of(student.rule(), "the rule " + Text.quote(student.name()));
    Weights start = student.start();
    if (start != null) {
      description.put("start", start.describe());
    }
    return description;
  }

  private static Map<String, Object> transfer(Transfer transfer) {
    if (transfer instanceof Sigmoid f) {
      return curve("sigmoid", f.maxRate(), f.beta(), f.threshold());
    } else if (transfer instanceof Softplus f) {
      return curve("softplus", f.scale(), f.beta(), f.threshold());
    } else if (transfer instanceof Exponential f) {
      return curve("exponential", f.scale(), f.beta(), f.threshold());
    } else if (transfer instanceof RectifiedQuadratic f) {
      return Described.map("kind", "quadratic", "threshold_mv", f.threshold());
    }
    throw Described.refusal("the transfer function");
  }

  private static Map<String, Object> curve(
      String kind, double scale, double beta, double threshold) {
    return Described.map(
        "kind", kind, "scale_hz", scale, "beta_per_mv", beta, "threshold_mv", threshold);
  }

  /** Replaces each spike train by its steps, which are all that a run sees of it. */
  private static Object withSteps(Object value, double dt) {
    if (value instanceof SpikeTrain train) {
      return IntStream.range(0, train.size()).mapToLong(k -> train.step(k, dt)).toArray();
    } else if (value instanceof List<?> list) {
      return list.stream().map(item -> withSteps(item, dt)).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, withSteps(item, dt)));
      return copy;
    }
    return value;
  }
}
