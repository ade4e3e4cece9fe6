package natgrad.cli;

import java.util.Locale;
import natgrad.rules.Rules;
import natgrad.rules.ThreeTermRule;

/** The rules that the command line offers. */
enum RuleName {
  EUCLIDEAN,
  NATURAL,
  APPROXIMATE;

  /** The rule at the learning rate of the paper's Figure 3F task. */
  ThreeTermRule rule() {
    return switch (this) {
      case EUCLIDEAN -> Rules.euclidean(1.5e-6);
      case NATURAL -> Rules.natural(2e-3);
      case APPROXIMATE -> Rules.approximate(1.5e-3);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
