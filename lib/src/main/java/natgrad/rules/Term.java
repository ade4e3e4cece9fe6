package natgrad.rules;

/** The pieces of a {@link ThreeTermRule} that can be taken away. */
public enum Term {
  /** Dᵢ xᵢ, felt only by stimulated synapses. */
  HOMOSYNAPTIC,
  /** −γu, the same for all synapses. */
  UNIFORM,
  /** γw fᵢ, in proportion to the weight. */
  PROPORTIONAL,
  /** The factor γs on all three; without it the factor is 1. */
  GLOBAL_SCALE
}
