package natgrad.analysis;

import java.util.Locale;

/** How much a notebook computes. The physics is the same at both. */
public enum Scale {
  /** Fewer trials or a coarser grid. */
  QUICK,
  /** The paper's numbers. */
  PAPER;

  /** The count for this scale. */
  public int pick(int quick, int paper) {
    return this == QUICK ? quick : paper;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
