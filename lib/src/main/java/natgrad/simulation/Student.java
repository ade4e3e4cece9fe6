package natgrad.simulation;

import natgrad.rules.Rule;
import org.jspecify.annotations.Nullable;

/**
 * One learner in an experiment. All students of a trial hear the same input and the same teacher.
 *
 * @param rule how it learns; the rule's name is the student's
 * @param start its own first weights, or null for the experiment's
 */
public record Student(Rule rule, @Nullable Weights start) {
  /** A student that starts from the experiment's first weights. */
  public Student(Rule rule) {
    this(rule, null);
  }

  /** The name in tables and legends. */
  public String name() {
    return rule.name();
  }
}
