package natgrad.rules;

import java.util.Map;
import natgrad.internal.Checks;
import natgrad.internal.Described;

/** See {@link ThreeTermRule#withTeacherAttenuation}. */
record FadingTeacherRule(ThreeTermRule rule, double[] factors) implements Rule, Described {
  @Override
  public String name() {
    return rule.name();
  }

  @Override
  public Rule named(String other) {
    return new FadingTeacherRule(rule.named(other), factors);
  }

  @Override
  public Learner start(int synapses) {
    Checks.length("the teacher's attenuation", factors.length, synapses);
    ThreeTermLearner learner = new ThreeTermLearner(rule.form(), synapses);
    return (step, change) -> {
      learner.update(step, step.neuron().logSlope(step.voltage()), change);
      for (int i = 0; i < synapses; i++) {
        change[i] *= factors[i] * step.teacherSpikes() - step.outputRate() * step.dt();
      }
    };
  }

  @Override
  public Map<String, Object> describe() {
    return Described.map(
        "kind", "attenuated_teacher", "rule", rule.describe(), "factors", factors.clone());
  }
}
