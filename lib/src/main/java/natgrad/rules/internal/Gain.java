package natgrad.rules.internal;

import java.util.Locale;
import java.util.Map;
import natgrad.internal.Described;
import natgrad.neuron.PspKernel;

/** The homosynaptic gain D as a function of an afferent's rate. */
@FunctionalInterface
public interface Gain {
  /** D for a rate in Hz. */
  double at(PspKernel kernel, double rate);

  /** The gains of the built-in rules. An afferent of rate 0 has no homosynaptic term. */
  enum Standard implements Gain, Described {
    NONE,
    ONE,
    INVERSE_VARIANCE;

    @Override
    public double at(PspKernel kernel, double rate) {
      if (this == NONE || rate == 0) {
        return 0;
      }
      return this == ONE ? 1 : kernel.cEps() / rate;
    }

    @Override
    public Map<String, Object> describe() {
      return Described.map("kind", name().toLowerCase(Locale.ROOT));
    }
  }
}
