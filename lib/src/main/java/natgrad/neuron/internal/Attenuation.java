package natgrad.neuron.internal;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.neuron.Parametrization;
import org.jspecify.annotations.Nullable;

/**
 * The linear parametrization, the only one that the fast engine takes.
 *
 * @param factors one for each synapse, or null for somatic weights of any number
 */
public record Attenuation(double @Nullable [] factors) implements Parametrization, Described {
  @Override
  public double somatic(int synapse, double weight) {
    return factors == null ? weight : factors[synapse] * weight;
  }

  @Override
  public double slope(int synapse, double weight) {
    return factors == null ? 1 : factors[synapse];
  }

  /** Refuses a parametrization that was made for another number of synapses. */
  public static void checkSize(Parametrization parametrization, int synapses) {
    if (parametrization instanceof Attenuation linear && linear.factors != null) {
      Checks.length("attenuation", linear.factors.length, synapses);
    }
  }

  @Override
  public Map<String, Object> describe() {
    return factors == null
        ? Described.map("kind", "somatic")
        : Described.map("kind", "attenuated", "factors", factors.clone());
  }

  @Override
  public String toString() {
    return factors == null ? "somatic" : "attenuated";
  }
}
