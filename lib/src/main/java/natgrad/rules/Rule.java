package natgrad.rules;

/**
 * A learning rule. {@link Rules} has the built-in ones, and {@link Rules#custom} makes your own.
 */
public interface Rule {
  /** The name in tables and legends. */
  String name();

  /** A learner in its first state, for one trial with so many synapses. Trials run in parallel. */
  Learner start(int synapses);

  /** The Δw of a fresh learner in one step. */
  default double[] change(Step step) {
    double[] change = new double[step.size()];
    start(step.size()).update(step, change);
    return change;
  }

  /** This rule under another name. */
  default Rule named(String name) {
    return Rules.custom(name, this::start);
  }
}
