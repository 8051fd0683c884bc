package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  /** Rules of earlier versions may have values of their own under these names. */
  private static final Set<String> HIDEABLE = Set.of("spent", Input.RANKS_NOW);

  final Vocabulary vocabulary = new Vocabulary();

  /** The last value of each name that a particle keeps, if the rule assigns it. */
  final Map<String, Expr> assigned = new LinkedHashMap<>();

  /** The same for the memories of [particle], by their fields. */
  final Map<String, Expr> remembered = new LinkedHashMap<>();

  /** The last value of each name of [iteration]. */
  final Map<String, Expr> ofIteration = new LinkedHashMap<>();

  @Nullable Expr only;

  private final Map<String, Input.Kind> arguments;
  private final RuleText text;
  private final Map<String, Meaning> meanings = new LinkedHashMap<>();

  /** The first section that may use each name that has a meaning. */
  private final Map<String, Section> starts = new HashMap<>();

  private final Set<String> builtIn = new HashSet<>();
  private final Set<String> claimed = new HashSet<>();

  RuleBinder(RuleText text, Map<String, Input.Kind> arguments) {
    this.text = text;
    this.arguments = arguments;
    vocabulary.loops.coordinateNames = this::coordinateNames;
    for (Section section : Section.values()) {
      vocabulary.names(section).forEach((name, meaning) -> define(name, meaning, section));
    }
    builtIn.addAll(meanings.keySet());
    builtIn.add(Input.RANKED);
    builtIn.removeAll(HIDEABLE);
    arguments.forEach(
        (name, kind) -> {
          claim(name);
          Section from =
              kind.byCoordinate
                  ? Section.STEP
                  : kind.byParticle ? Section.PARTICLE : Section.ITERATION;
          define(name, argument(name, kind), from);
        });
    text.memory.forEach(this::defineMemory);
    bindLines(line -> line.section() != Section.STEP);
    Line condition = text.only;
    only = condition == null ? null : condition.origin().get(() -> compile(condition));
    bindLines(line -> line.section() == Section.STEP);
  }

  private void bindLines(Predicate<Line> which) {
    text.lines.stream().filter(which).forEach(line -> line.origin().run(() -> bind(line)));
  }

  private Meaning argument(String name, Input.Kind kind) {
    return kind == Input.Kind.MATRIX
        ? vocabulary.matrix(name)
        : new Meaning.Scalar(vocabulary.input(kind, name));
  }

  /** The swarm's memories come in as numbers, which whoever applies the rule keeps. */
  private void defineMemory(String name) {
    Section section = text.sectionOf(name);
    if (section == Section.ITERATION) {
      if (!arguments.containsKey(name)) {
        throw new IllegalArgumentException(
            "a strategy keeps the swarm's '"
                + name
                + "' in a field of its own, and gives it to the rule by with");
      }
      return;
    }
    claim(name);
    if (section == Section.STEP) {
      define(name, vocabulary.field(name), Section.STEP);
    } else {
      String mean = "write mean(" + name + "[a] for a in 1:N)";
      define(name, vocabulary.table(name, Input.particleField(name), mean), Section.ITERATION);
    }
  }

  /** Inside a loop over the coordinates, all fields are as they were before the step. */
  private Map<String, Meaning> coordinateNames() {
    Map<String, Meaning> names = new LinkedHashMap<>();
    starts.forEach(
        (name, from) -> {
          if (from == Section.STEP) {
            names.put(
                name,
                Meaning.Family.refused(
                    "'"
                        + name
                        + "' is of this step's own coordinate, so a loop over the coordinates"
                        + " cannot use it; write its formula in the loop"));
          }
        });
    names.putAll(vocabulary.names(Section.STEP));
    names.remove("j");
    arguments.forEach(
        (name, kind) -> names.computeIfPresent(name, (key, hidden) -> argument(name, kind)));
    text.memory.forEach(
        name -> names.computeIfPresent(name, (key, hidden) -> vocabulary.field(name)));
    return names;
  }

  private void define(String name, Meaning meaning, Section from) {
    meanings.put(name, meaning);
    starts.put(name, from);
  }

  private void claim(String name) {
    if (!claimed.add(name) || builtIn.contains(name)) {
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
    if (lasts && line.section() != text.sectionOf(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' has a value for "
              + text.sectionOf(name).owner
              + ", so it is assigned in ["
              + text.sectionOf(name).key()
              + "]");
    } else if (line.section() == Section.ITERATION
        && !lasts
        && !builtIn.contains(name)
        && !claimed.add(name)) {
      throw new IllegalArgumentException(
          "the name '"
              + name
              + "' is already in use; to keep a value from one iteration to the next, give it"
              + " another name, and list that in 'memory'");
    } else if (line.section() != Section.STEP && builtIn.contains(name)) {
      claim(name);
    }
    Expr value = compile(line);
    if (line.section() == Section.ITERATION) {
      ofIteration.put(name, value);
    } else if (lasts && line.section() == Section.PARTICLE) {
      remembered.put(Input.particleField(name), value);
    } else if (lasts) {
      assigned.put(name, value);
    }
    // Reassigning x does not affect x[a] or mean(x), which keep their values from before the step.
    define(
        name,
        meanings.get(name) instanceof Meaning.Family family
            ? new Meaning.Family(site -> value, family.element(), family.mean())
            : new Meaning.Scalar(value),
        line.section());
  }

  private Expr compile(Line line) {
    vocabulary.enter(line);
    return Line.withHintsForRules(() -> scopeOf(line).compile(line.formula()));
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
                              ? "coordinate, so only [step] and a loop over 1:n know it"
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
    Scope scope = Scope.ofRule(vocabulary.functions(), vocabulary.loops);
    visible.forEach(scope::define);
    return scope;
  }

  private static String tooEarly(Line defining, Line using) {
    String start = "'" + defining.name() + "' is used too early: ";
    if (defining.equals(using)) {
      return start
          + "this line defines it; to keep it from one iteration to the next, list it in 'memory'";
    }
    return start
        + (defining.section() == using.section()
            ? "its line comes later, and lines are evaluated in order"
            : "it is defined in [" + defining.section().key() + "], which is evaluated later");
  }
}
