package natgrad.rules;

/**
 * One step's weight change, taken apart. The three arrays add up to Δw.
 *
 * @param homosynaptic the part from Dᵢ xᵢ
 * @param uniform the part from −γu
 * @param proportional the part from γw fᵢ
 */
public record Parts(double[] homosynaptic, double[] uniform, double[] proportional) {}
