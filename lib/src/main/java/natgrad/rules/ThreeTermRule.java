package natgrad.rules;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import natgrad.internal.Checks;
import natgrad.internal.Described;
import natgrad.internal.Text;
import natgrad.rules.internal.Factor;
import natgrad.rules.internal.Form;
import natgrad.rules.internal.Gain;

/**
 * A rule of the paper's form, which the fast engine can run:
 *
 * <pre>
 * Δwᵢ = η (y − φ dt) φ′/φ · γs (Dᵢ xᵢ − γu + γw fᵢ) / fᵢ′
 * </pre>
 *
 * <p>Dᵢ depends on the afferent's rate alone, and γs, γu and γw on the {@link Soma} alone. In a
 * rule derived from {@link Rules#euclidean}, Dᵢ carries a further fᵢ′². Start from a built-in rule
 * and replace pieces. Immutable.
 */
public final class ThreeTermRule implements Rule, Described {
  private final String name;
  private final Form form;

  ThreeTermRule(String name, Form form) {
    this.name = Rules.checkedName(name);
    this.form = form;
  }

  @Override
  public String name() {
    return name;
  }

  /** The learning rate η. */
  public double eta() {
    return form.eta();
  }

  @Override
  public ThreeTermRule named(String other) {
    return new ThreeTermRule(other, form);
  }

  /** This rule at another learning rate. */
  public ThreeTermRule withEta(double eta) {
    return new ThreeTermRule(
        name,
        new Form(
            eta, form.euclidean(), form.gain(), form.scale(), form.uniform(), form.proportional()));
  }

  /** This rule with Dᵢ in 1/mV² as a function of rᵢ in Hz. An afferent of rate 0 has Dᵢ = 0. */
  public ThreeTermRule withGain(DoubleUnaryOperator gain) {
    return withHomosynaptic(
        (kernel, rate) ->
            rate == 0 ? 0 : Checks.finite("the gain", "1/mV²", gain.applyAsDouble(rate)));
  }

  /** This rule with another γs, in mV²/Hz. */
  public ThreeTermRule withScale(ToDoubleFunction<Soma> scale) {
    return new ThreeTermRule(
        name,
        new Form(
            form.eta(), form.euclidean(), form.gain(), scale, form.uniform(), form.proportional()));
  }

  /** This rule with another γu, in 1/mV. */
  public ThreeTermRule withUniform(ToDoubleFunction<Soma> uniform) {
    return new ThreeTermRule(
        name,
        new Form(
            form.eta(), form.euclidean(), form.gain(), form.scale(), uniform, form.proportional()));
  }

  /** This rule with another γw, in 1/mV. */
  public ThreeTermRule withProportional(ToDoubleFunction<Soma> proportional) {
    return new ThreeTermRule(
        name,
        new Form(
            form.eta(), form.euclidean(), form.gain(), form.scale(), form.uniform(), proportional));
  }

  /** This rule less one piece. */
  public ThreeTermRule without(Term term) {
    return switch (term) {
      case HOMOSYNAPTIC -> withHomosynaptic(Gain.Standard.NONE);
      case UNIFORM -> withUniform(Factor.ZERO);
      case PROPORTIONAL -> withProportional(Factor.ZERO);
      case GLOBAL_SCALE -> withScale(Factor.ONE);
    };
  }

  /**
   * This rule with a teacher's signal that fades along the dendrite: synapse i sees the error aᵢ y
   * − φ dt, with one factor aᵢ ≥ 0 a synapse. It runs on the reference engine.
   */
  public Rule withTeacherAttenuation(double... factors) {
    return new FadingTeacherRule(this, Checks.nonNegative("factors", "", factors));
  }

  /** One step's change, part by part. */
  public Parts parts(Step step) {
    ThreeTermRule heterosynaptic = without(Term.HOMOSYNAPTIC);
    return new Parts(
        without(Term.UNIFORM).without(Term.PROPORTIONAL).change(step),
        heterosynaptic.without(Term.PROPORTIONAL).change(step),
        heterosynaptic.without(Term.UNIFORM).change(step));
  }

  @Override
  public Learner start(int synapses) {
    return new ThreeTermLearner(form, synapses);
  }

  /**
   * For the engines: the pieces.
   *
   * @hidden
   */
  public Form form() {
    return form;
  }

  /**
   * For run folders.
   *
   * @hidden
   */
  @Override
  public Map<String, Object> describe() {
    String what = "the rule " + Text.quote(name);
    return Described.map(
        "name",
        name,
        "eta",
        form.eta(),
        "euclidean",
        form.euclidean(),
        "gain",
        Described.of(form.gain(), what),
        "scale",
        Described.of(form.scale(), what),
        "uniform",
        Described.of(form.uniform(), what),
        "proportional",
        Described.of(form.proportional(), what));
  }

  /**
   * For run folders: a rule from its pieces.
   *
   * @hidden
   */
  public static ThreeTermRule of(String name, Form form) {
    return new ThreeTermRule(name, form);
  }

  @Override
  public String toString() {
    return name + " (η = " + Text.rounded(form.eta(), 4) + ")";
  }

  private ThreeTermRule withHomosynaptic(Gain gain) {
    return new ThreeTermRule(
        name,
        new Form(
            form.eta(), form.euclidean(), gain, form.scale(), form.uniform(), form.proportional()));
  }
}
