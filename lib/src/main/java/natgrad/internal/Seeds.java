package natgrad.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Independent random streams from one seed, the same on every JDK. */
public final class Seeds {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** The seed of a numbered child stream. */
  public static long child(long seed, long index) {
    return mix(mix(seed + GOLDEN) + GOLDEN * (index + 1));
  }

  /** A generator at the start of a seed's stream. */
  public static UniformRandomProvider generator(long seed) {
    return new XoShiRo256PlusPlus(
        child(seed, -2), child(seed, -3), child(seed, -4), child(seed, -5));
  }

  // SplitMix64's finaliser.
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
