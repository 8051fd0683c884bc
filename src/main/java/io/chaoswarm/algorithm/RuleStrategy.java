package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.IterationValues;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.formula.rule.Script;
import io.chaoswarm.formula.rule.Slips;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The strategy of an algorithm file: its phases in turn, in every iteration. */
final class RuleStrategy implements Strategy {
  private final Optional<RuleCall> start;
  private final Optional<RuleCall> iteration;
  private final List<RuleCall> phases;
  private final List<String> handedOn;
  private final List<String> logged;
  private final Map<String, Double> memory = new LinkedHashMap<>();

  /** The file's own rules, with the default of each setting. */
  private RuleStrategy(Script script) {
    start = script.startRule();
    iteration = script.iterationRule();
    phases = script.phaseRules();
    handedOn = script.handedOn();
    logged = script.log().value();
    script.swarmMemory().forEach(name -> memory.put(name, 0.0));
  }

  /** A copy for one run, with that run's settings. */
  private RuleStrategy(RuleStrategy usual, Map<String, Double> settings) {
    start = usual.start.map(rule -> with(rule, settings));
    iteration = usual.iteration.map(rule -> with(rule, settings));
    phases = usual.phases.stream().map(rule -> with(rule, settings)).toList();
    handedOn = usual.handedOn;
    logged = usual.logged;
    memory.putAll(usual.memory);
  }

  /**
   * The same as {@link #algorithmOf} for a file that the user has just given, with its warnings.
   */
  static Algorithm checked(RuleFile file) {
    Slips.of(file.script()).forEach(slip -> Log.notice(Algorithm.class, slip));
    return algorithmOf(file);
  }

  static Algorithm algorithmOf(RuleFile file) {
    Script script = file.script();
    List<RuleProgram> programs = script.programs();
    List<Setting<Double>> numbers = new ArrayList<>();
    script
        .settings()
        .forEach((key, setting) -> numbers.add(Setting.anyNumber(key, setting.value())));
    List<Setting<?>> settings = new ArrayList<>(numbers);
    if (programs.stream().anyMatch(RuleProgram::usesChaos)) {
      settings.add(Setting.map("logistic"));
    }
    RuleStrategy usual = new RuleStrategy(script);
    long waiting =
        programs.stream().skip(usual.start.isPresent() ? 1 : 0).filter(RuleStrategy::waits).count();
    AlgorithmBuilder builder =
        Algorithm.builder(
                file.name(),
                setup -> {
                  Map<String, Double> chosen = new LinkedHashMap<>();
                  numbers.forEach(
                      setting -> chosen.put(setting.key, setup.settings().get(setting)));
                  return new RuleStrategy(usual, chosen);
                })
            .summary(
                "a rule of "
                    + Numbers.counted(
                        programs.stream().mapToInt(each -> each.text.lines.size()).sum(), "line"))
            .settings(settings.toArray(new Setting<?>[0]))
            .particles(file.particles())
            .evaluations((chosen, size) -> (long) size * usual.phases.size())
            .logs(usual.logged.toArray(new String[0]))
            .exchanges(2 * (int) waiting + (script.severalObjectives() ? 4 : 0));
    if (script.severalObjectives()) {
      builder.severalObjectives();
    }
    if (programs.stream().noneMatch(RuleProgram::needsPersonalBests)) {
      builder.withoutPersonalBests();
    }
    return builder.build(file);
  }

  /** Whether each application of a rule exchanges data between the host and the device. */
  private static boolean waits(RuleProgram program) {
    return Input.TABLES.stream().anyMatch(program::looksUp)
        || Stream.of("fbest", "fmean", "fworst")
            .anyMatch(name -> program.uses(Input.Kind.NUMBER, name))
        || program.uses(Input.Kind.PARTICLE_CHAOS)
        || program.uses(Input.Kind.STEP_CHAOS)
        || program.only != null
        || (!program.ofIteration.isEmpty() && !program.trips().isEmpty());
  }

  private static RuleCall with(RuleCall rule, Map<String, Double> numbers) {
    RuleCall given = rule;
    for (Map.Entry<String, Double> number : numbers.entrySet()) {
      given = given.with(number.getKey(), Input.Kind.NUMBER, number.getValue());
    }
    return given;
  }

  @Override
  public void start(Population population, Iteration now) {
    start.map(Rule::new).ifPresentOrElse(population::scatter, population::scatter);
  }

  @Override
  public void step(Population population, Iteration now) {
    Map<String, Double> given =
        iteration.isEmpty() ? Map.of() : iterate(iteration.get(), population, now);
    for (RuleCall phase : phases) {
      population.update(new Rule(with(phase, given)));
    }
  }

  /** Evaluates [iteration], and returns the values that the phases read. */
  private Map<String, Double> iterate(RuleCall rule, Population population, Iteration now) {
    ToDoubleFunction<String> values = ((IterationValues) population).valuesOf(with(rule, memory));
    memory.replaceAll((name, before) -> values.applyAsDouble(name));
    Map<String, Double> given = new LinkedHashMap<>(memory);
    handedOn.forEach(name -> given.computeIfAbsent(name, values::applyAsDouble));
    logged.forEach(
        name ->
            now.log(
                name,
                () -> given.containsKey(name) ? given.get(name) : values.applyAsDouble(name)));
    return given;
  }

  @Override
  public void state(State state) {
    memory.replaceAll(state::number);
  }
}
