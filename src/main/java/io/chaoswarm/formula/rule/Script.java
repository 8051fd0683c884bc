package io.chaoswarm.formula.rule;

import io.chaoswarm.support.Names;
import io.chaoswarm.text.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lines and lists of an algorithm file, and the rules that they make.
 *
 * @param settings with their defaults
 * @param log names of [iteration] whose values a run can record
 * @param init empty for the uniform start
 */
public record Script(
    Map<String, Stated<Double>> settings,
    Stated<List<String>> memory,
    Stated<List<String>> log,
    boolean severalObjectives,
    List<Line> init,
    List<Line> iteration,
    List<Phase> phases) {
  /** What has no meaning with several objectives. */
  private static final List<String> OF_ONE_OBJECTIVE =
      List.of("g", "f", "fbest", "fmean", "fworst", "rank", "ranked", "rank_now", "ranked_now");

  /** A value, and where the file gives it. */
  public record Stated<T>(T value, Origin origin) {}

  /** One move and its evaluation, with the lines of [particle] and [step]. */
  public record Phase(
      List<Line> lines, BoundaryHandling wall, boolean greedy, @Nullable Line only) {
    /** In the order of evaluation. */
    List<Line> withCondition() {
      return Stream.concat(lines.stream(), Stream.ofNullable(only))
          .sorted(Comparator.comparing(Line::section))
          .toList();
    }
  }

  /** The memories of [iteration], which the host keeps. */
  public List<String> swarmMemory() {
    return iteration.stream().map(Line::name).filter(memory.value()::contains).distinct().toList();
  }

  /** Whether the host needs the values of [iteration], which is then a rule of its own. */
  private boolean iterationIsApart() {
    return !iteration.isEmpty()
        && (phases.size() > 1 || !swarmMemory().isEmpty() || !log.value().isEmpty());
  }

  /** The names of that rule whose values the phases are given. */
  public List<String> handedOn() {
    Set<String> read = new HashSet<>();
    phases.forEach(phase -> phase.withCondition().forEach(line -> read.addAll(line.reads())));
    return iteration.stream()
        .map(Line::name)
        .filter(name -> iterationIsApart() && read.contains(name))
        .distinct()
        .toList();
  }

  /** The rule of [init], if there is one. Without a line for x the start stays uniform. */
  public Optional<RuleCall> startRule() {
    List<Line> lines = new ArrayList<>(init);
    if (init.stream().noneMatch(line -> line.name().equals(Input.POSITION))) {
      lines.add(0, Line.parse(Section.STEP, "x = lower + rand()*(upper - lower)"));
    }
    Phase start = new Phase(lines, BoundaryHandling.CLAMP, false, null);
    return init.isEmpty() ? Optional.empty() : Optional.of(rule(start, swarmMemory()));
  }

  public Optional<RuleCall> iterationRule() {
    Phase alone = new Phase(iteration, BoundaryHandling.CLAMP, false, null);
    return iterationIsApart() ? Optional.of(rule(alone, swarmMemory())) : Optional.empty();
  }

  public List<RuleCall> phaseRules() {
    List<String> given = Stream.concat(swarmMemory().stream(), handedOn().stream()).toList();
    return phases.stream()
        .map(
            phase ->
                iterationIsApart()
                    ? phase
                    : new Phase(
                        Stream.concat(iteration.stream(), phase.lines.stream()).toList(),
                        phase.wall,
                        phase.greedy,
                        phase.only))
        .map(phase -> rule(phase, given))
        .toList();
  }

  /** The programs of all its rules. */
  public List<RuleProgram> programs() {
    return Stream.of(startRule().stream(), iterationRule().stream(), phaseRules().stream())
        .flatMap(Function.identity())
        .map(RuleCall::program)
        .toList();
  }

  /** With the settings' defaults, and 0 for some further numbers. */
  private RuleCall rule(Phase phase, List<String> given) {
    List<Line> all = new ArrayList<>(iteration);
    phases.forEach(each -> all.addAll(each.lines));
    RuleCall rule =
        RuleCall.of(
            new RuleText(phase.lines, memory.value(), phase.wall, phase.greedy, phase.only, all));
    for (Map.Entry<String, Stated<Double>> setting : settings.entrySet()) {
      rule = rule.with(setting.getKey(), Input.Kind.NUMBER, setting.getValue().value());
    }
    for (String name : given) {
      rule = rule.with(name, Input.Kind.NUMBER, 0.0);
    }
    return rule;
  }

  void check(String name, Origin origin) {
    RuleText memories = new RuleText(List.of(), memory.value(), BoundaryHandling.CLAMP, false);
    memory.origin().run(() -> new RuleBinder(memories, Map.of()));
    settings.forEach((key, setting) -> setting.origin().run(() -> checkSetting(key, memories)));
    for (String logged : log.value()) {
      List<String> known = iteration.stream().map(Line::name).toList();
      if (!known.contains(logged)) {
        throw log.origin()
            .mistake("'log' lists names of [iteration]: " + Names.unknown("name", logged, known));
      }
    }
    for (RuleProgram program : programs()) {
      if (severalObjectives) {
        refuse(
            program,
            OF_ONE_OBJECTIVE,
            "with several objectives no point is the best, so a rule has no '%s'; archive[leader()]"
                + " is a guide");
      } else {
        for (Reference place : program.references()) {
          if (place.source().equals(Input.ARCHIVE)) {
            throw place.mistake("only a rule with objectives = \"several\" has an archive");
          }
        }
      }
    }
    List<String> ofParticles = new ArrayList<>(OF_ONE_OBJECTIVE);
    ofParticles.addAll(List.of("x", "p", "mean(x)", "mean(p)", Input.ARCHIVE));
    startRule()
        .ifPresent(
            rule ->
                refuse(
                    rule.program(),
                    ofParticles,
                    "[init] comes before the first evaluation, so it cannot read '%s'"));
    List<RuleCall> moves = phaseRules();
    for (int k = 0; k < moves.size(); k++) {
      if (!moves.get(k).program().assigns(Input.POSITION)) {
        throw origin.mistake(
            moves.size() == 1
                ? "the rule of '" + name + "' never moves a particle; [step] needs a line for x"
                : "phase "
                    + (k + 1)
                    + " of '"
                    + name
                    + "' never moves a particle; its [phase.step] needs a line for x");
      }
    }
  }

  private static void checkSetting(String key, RuleText memories) {
    if (key.equalsIgnoreCase("map")) {
      throw new IllegalArgumentException(
          "'" + key + "' is the setting that --map gives chaos(); choose another name");
    }
    new RuleBinder(memories, Map.of(key, Input.Kind.NUMBER));
  }

  /** Points at the first line that reads one of some built-in values. */
  private static void refuse(RuleProgram program, List<String> names, String why) {
    for (String name : names) {
      if (program.looksUp(name)
          || program.usedInputs.values().stream().anyMatch(input -> input.name().equals(name))) {
        Line line =
            Stream.concat(program.text.lines.stream(), Stream.ofNullable(program.text.only))
                .filter(each -> each.reads().contains(name))
                .findFirst()
                .orElse(program.text.lines.get(program.text.lines.size() - 1));
        throw line.origin().mistake(why.formatted(name));
      }
    }
  }
}
