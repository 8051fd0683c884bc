package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Goes through a rule's lines in order, and gives each the names that it may use. */
final class RuleBinder {
  /** What papers write, for which the nearest spelling would be a wrong hint. */
  private static final Map<String, String> PAPERS_NAMES =
      Map.of(
          "pbest",
          Input.PERSONAL_BEST,
          "gbest",
          Input.LEADER,
          "lb",
          Input.LOWER,
          "ub",
          Input.UPPER);

  final Vocabulary vocabulary = new Vocabulary();

  /** The last value of each name that a particle keeps, if the rule assigns it. */
  final Map<String, Expr> assigned = new LinkedHashMap<>();

  private final RuleText text;
  private final Map<String, Meaning> meanings = new LinkedHashMap<>();

  /** The first section that may use each name that has a meaning. */
  private final Map<String, Section> starts = new HashMap<>();

  private final Set<String> builtIn = new HashSet<>();

  RuleBinder(RuleText text, Map<String, Input.Kind> arguments) {
    this.text = text;
    for (Section section : Section.values()) {
      vocabulary.names(section).forEach((name, meaning) -> define(name, meaning, section));
    }
    builtIn.addAll(meanings.keySet());
    builtIn.add(Input.RANKED);
    arguments.forEach(
        (name, kind) -> {
          checkFree(name);
          Section from =
              kind.byCoordinate
                  ? Section.STEP
                  : kind.byParticle ? Section.PARTICLE : Section.ITERATION;
          define(
              name,
              kind == Input.Kind.MATRIX
                  ? vocabulary.matrix(name)
                  : new Meaning.Scalar(vocabulary.input(kind, name)),
              from);
        });
    for (String name : text.memory) {
      checkFree(name);
      define(name, vocabulary.field(name), Section.STEP);
    }
    text.lines.forEach(line -> line.origin().run(() -> bind(line)));
  }

  private void define(String name, Meaning meaning, Section from) {
    meanings.put(name, meaning);
    starts.put(name, from);
  }

  private void checkFree(String name) {
    if (meanings.containsKey(name) || builtIn.contains(name)) {
      throw new IllegalArgumentException(
          "the name '"
              + name
              + (builtIn.contains(name) ? "' has a meaning in every rule" : "' is already in use")
              + "; choose another");
    }
  }

  private void bind(Line line) {
    String name = line.name();
    boolean lasts =
        name.equals(Input.POSITION) || name.equals(Input.VELOCITY) || text.memory.contains(name);
    if (lasts && line.section() != Section.STEP) {
      throw new IllegalArgumentException(
          "'" + name + "' has a value for each coordinate, so it is assigned in [step]");
    } else if (line.section() == Section.ITERATION
        && meanings.containsKey(name)
        && !builtIn.contains(name)) {
      throw new IllegalArgumentException(
          "the name '"
              + name
              + "' is already in use, and no line of [iteration] remembers its last value;"
              + " give it another name, and write it as a function of t");
    } else if (line.section() != Section.STEP && builtIn.contains(name)) {
      checkFree(name);
    }
    vocabulary.enter(line);
    Expr value = scopeOf(line).compile(line.formula());
    if (lasts) {
      assigned.put(name, value);
    }
    // Whatever x now means, x[a] and mean(x) are still those of before.
    define(
        name,
        meanings.get(name) instanceof Meaning.Family family
            ? new Meaning.Family(site -> value, family.element(), family.mean())
            : new Meaning.Scalar(value),
        line.section());
  }

  private Scope scopeOf(Line line) {
    Map<String, Meaning> visible = new LinkedHashMap<>();
    for (Line later : text.lines) {
      visible.putIfAbsent(later.name(), Meaning.Family.refused(tooEarly(later, line)));
    }
    meanings.forEach(
        (name, meaning) -> {
          Section from = starts.getOrDefault(name, Section.ITERATION);
          visible.put(
              name,
              from.compareTo(line.section()) <= 0
                  ? meaning
                  : Meaning.Family.refused(
                      "'"
                          + name
                          + "' is used too early: it has a value for each "
                          + (from == Section.STEP
                              ? "coordinate, so only [step] knows it"
                              : "particle, so only [particle] and [step] know it")));
        });
    PAPERS_NAMES.forEach(
        (name, ours) -> {
          if (line.formula().contains(name)) {
            visible.putIfAbsent(
                name,
                Meaning.Family.refused("unknown name '" + name + "'; a rule calls it " + ours));
          }
        });
    Scope scope = Scope.ofRule(vocabulary.functions());
    visible.forEach(scope::define);
    return scope;
  }

  private static String tooEarly(Line defining, Line using) {
    String start = "'" + defining.name() + "' is used too early: ";
    if (defining.equals(using)) {
      return start
          + "this line defines it"
          + (using.section() == Section.STEP
              ? "; to keep it from one iteration to the next, list it in 'memory'"
              : ", and it does not last from one iteration to the next");
    }
    return start
        + (defining.section() == using.section()
            ? "its line comes later, and lines are evaluated in order"
            : "it is defined in [" + defining.section().key() + "], which is evaluated later");
  }
}
