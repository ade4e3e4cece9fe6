package natgrad.analysis.internal.claims;

import java.util.Locale;

/** What a measurement says of a claim. */
public enum Verdict {
  CONFIRMED,
  CONTRADICTED,
  UNDECIDED,
  NOT_APPLICABLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
