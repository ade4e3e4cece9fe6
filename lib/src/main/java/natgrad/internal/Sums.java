package natgrad.internal;

/** Sums for inner loops, where Commons Math's extended precision costs too much. */
public final class Sums {
  private Sums() {}

  /** Σ aᵢ bᵢ, in two chains so that the additions overlap. */
  public static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }
}
