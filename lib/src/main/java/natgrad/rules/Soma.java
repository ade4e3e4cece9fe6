package natgrad.rules;

import natgrad.geometry.Coefficients;
import natgrad.neuron.Neuron;

/** What all synapses of a neuron share in one step. Valid only during the call that receives it. */
public interface Soma {
  /** The neuron's parameters. */
  Neuron neuron();

  /** V in mV, without the baseline. */
  double voltage();

  /** Σx, the sum of all USPs, in mV. */
  double totalUsp();

  /** The total rate q = cε ε₀² Σ r. */
  double q();

  /** The Fisher coefficients as of the last refresh. */
  Coefficients coefficients();
}
