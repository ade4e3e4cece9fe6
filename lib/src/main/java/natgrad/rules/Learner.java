package natgrad.rules;

/** A rule at work in one trial, with whatever state it needs. */
@FunctionalInterface
public interface Learner {
  /**
   * Writes this step's Δwᵢ, in the neuron's parametrization, into an array that arrives as zeros.
   */
  void update(Step step, double[] change);
}
