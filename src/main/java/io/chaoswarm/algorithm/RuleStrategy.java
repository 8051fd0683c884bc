package io.chaoswarm.algorithm;

import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The strategy of an algorithm file: its one rule, for every particle in every iteration. */
record RuleStrategy(Rule rule) implements Strategy {
  static Algorithm algorithmOf(RuleFile file) {
    RuleProgram program = file.rule().program();
    List<Setting<Double>> numbers = new ArrayList<>();
    file.rule().numbers().forEach((key, value) -> numbers.add(Setting.anyNumber(key, value)));
    List<Setting<?>> settings = new ArrayList<>(numbers);
    if (program.usesChaos()) {
      settings.add(Setting.map("logistic"));
    }
    boolean waits =
        List.of(Input.VALUES, Input.RANKS, Input.RANKED).stream().anyMatch(program::looksUp)
            || List.of("fbest", "fmean", "fworst").stream()
                .anyMatch(name -> program.uses(Input.Kind.NUMBER, name))
            || program.uses(Input.Kind.PARTICLE_CHAOS);
    AlgorithmBuilder builder =
        Algorithm.builder(
                file.name(),
                setup -> {
                  Rule rule = new Rule(file.rule());
                  for (Setting<Double> setting : numbers) {
                    rule = rule.with(setting.key, setup.settings().get(setting));
                  }
                  return new RuleStrategy(rule);
                })
            .summary("a rule of " + Numbers.counted(program.text.lines.size(), "line"))
            .settings(settings.toArray(new Setting<?>[0]))
            .particles(file.particles())
            .exchanges(waits ? 2 : 0);
    return (program.needsPersonalBests() ? builder : builder.withoutPersonalBests()).build(file);
  }

  @Override
  public void step(Population population, Iteration now) {
    population.update(rule);
  }
}
