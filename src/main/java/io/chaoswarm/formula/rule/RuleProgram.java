package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.RecentlyUsed;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A rule as expressions of its {@link Input}s. It depends on no problem, no swarm's size and no
 * setting's value, so all runs share it.
 */
public final class RuleProgram {
  private static final int MOST_OPERATIONS = 20_000;

  /** OpenCL guarantees only 1,024 bytes for a kernel's arguments. */
  private static final int MOST_NUMBERS = 48;

  private static final int MOST_LOOPS = 16;

  /**
   * Adding and subtracting this flushes a decaying velocity to 0 before it is subnormal and slow.
   */
  private static final double NEGLIGIBLE = 0x1p-960;

  private static final double NEGLIGIBLE_IN_SINGLE = 0x1p-80;

  private static final RecentlyUsed<List<Object>, RuleProgram> KNOWN =
      new RecentlyUsed<>(256, dropped -> {});

  public final RuleText text;

  /** The new value of each memory of [particle] that it assigns, by its field. */
  public final Map<String, Expr> remembered;

  /** The condition on the particles that move. */
  public final @Nullable Expr only;

  /** The values of [iteration] by name, if it has no other lines; the host then asks for them. */
  public final Map<String, Expr> ofIteration;

  /** The placeholders that it uses, in the order of the text. */
  public final Map<Expr, Input> usedInputs;

  /** Those of them that have one value for the whole launch. */
  public final List<Expr> uniformInputs;

  private final Vocabulary vocabulary;
  private final Map<String, Expr> assigned;
  private final Map<Expr, Optional<HostValue>> hostValues = new ConcurrentHashMap<>();
  private final Set<Input> used = new HashSet<>();
  private final List<Expr.Lookup> lookups = new ArrayList<>();
  private final Set<String> lookedUp = new HashSet<>();
  private final Set<String> gathered = new HashSet<>();
  private final List<String> fields;
  private final Expr redraw;
  private final boolean needsPersonalBests;
  private final boolean readsOwnPosition;
  private final List<String> arrays;
  private final List<Input> uniformMeanings;
  private final List<String> particleFields;
  private final Set<Input.Kind> usedKinds = EnumSet.noneOf(Input.Kind.class);
  private final List<String> hostRows;

  private RuleProgram(RuleText text, Map<String, Input.Kind> arguments) {
    this.text = text;
    RuleBinder binder = new RuleBinder(text, arguments);
    vocabulary = binder.vocabulary;
    assigned = binder.assigned;
    redraw = vocabulary.redraw();
    // Create this input now, since threads share the program after construction.
    own(Input.POSITION);
    remembered = binder.remembered;
    only = binder.only;
    ofIteration = binder.ofIteration.size() == text.lines.size() ? binder.ofIteration : Map.of();
    List<Expr> roots = roots();
    List<Expr> nodes = Trees.withTerms(roots);
    usedInputs = new LinkedHashMap<>(vocabulary.inputs);
    usedInputs.keySet().retainAll(new HashSet<>(nodes));
    used.addAll(usedInputs.values());
    used.forEach(input -> usedKinds.add(input.kind()));
    uniformInputs =
        usedInputs.keySet().stream()
            .filter(new Hoisting(usedInputs, new Array.Supplied(false))::isUniform)
            .toList();
    uniformMeanings = uniformInputs.stream().map(usedInputs::get).toList();
    for (Expr node : nodes) {
      if (node instanceof Expr.Lookup lookup) {
        note(lookup);
      }
    }
    Set<String> named = new TreeSet<>(assigned.keySet());
    named.addAll(lookedUp);
    named.removeIf(source -> !Input.hasCoordinates(source));
    named.removeAll(vocabulary.matrices);
    used.stream()
        .filter(each -> each.kind() == Input.Kind.OWN)
        .map(Input::name)
        .forEach(named::add);
    fields = List.copyOf(named);
    needsPersonalBests =
        uses(Input.Kind.OWN, Input.PERSONAL_BEST)
            || uses(Input.Kind.VECTOR, Input.MEAN_PERSONAL_BEST)
            || looksUp(Input.PERSONAL_BEST)
            || looksUp(Input.RANKS)
            || looksUp(Input.RANKED);
    readsOwnPosition = uses(Input.Kind.OWN, Input.POSITION);
    arrays = namesOf(arguments, Set.of(Input.Kind.EACH, Input.Kind.VECTOR));
    hostRows = namesOf(arguments, Set.of(Input.Kind.ROWS));
    particleFields = lookedUp.stream().filter(Input::isParticleField).sorted().toList();
    checkLimits(roots);
  }

  /** Empty if the value needs the device. */
  public Optional<HostValue> onHost(Expr value) {
    return hostValues.computeIfAbsent(
        value,
        root ->
            Optional.of(root)
                .filter(new Hoisting(usedInputs, new Array.Supplied(false))::isUniform)
                .map(
                    uniform ->
                        new HostValue(
                            new Interpreter(root, uniformInputs),
                            Set.copyOf(Trees.postOrder(List.of(root))))));
  }

  /** What one of {@link #uniformInputs} stands for. */
  public Input uniformInput(int place) {
    return uniformMeanings.get(place);
  }

  private List<Expr> roots() {
    List<Expr> roots = new ArrayList<>(assigned.values());
    roots.addAll(remembered.values());
    roots.addAll(ofIteration.values());
    Optional.ofNullable(only).ifPresent(roots::add);
    trips().values().forEach(loop -> roots.addAll(List.of(loop.count(), dimension())));
    return roots;
  }

  /** Of each loop that the device goes through, by its counter. */
  public Map<Expr.Counter, Trips> trips() {
    return vocabulary.loops.trips;
  }

  /** The input {@code n}. */
  public Expr dimension() {
    return vocabulary.dimension;
  }

  /** Of an input or a lookup inside a loop over coordinates, the coordinate that it is read at. */
  public @Nullable Expr columnOf(Expr node) {
    return node instanceof Expr.Lookup lookup && !lookup.column.counters().isEmpty()
        ? lookup.column
        : vocabulary.columns.get(node);
  }

  /** The fields of the memories of [particle] that it reads. */
  public List<String> particleFields() {
    return particleFields;
  }

  List<Reference> coordinatesAsParticles() {
    return vocabulary.coordinatesAsParticles;
  }

  private static List<String> namesOf(Map<String, Input.Kind> arguments, Set<Input.Kind> kinds) {
    return arguments.keySet().stream().filter(name -> kinds.contains(arguments.get(name))).toList();
  }

  /** The arguments that have a number for each particle or for each coordinate. */
  public List<String> arrays() {
    return arrays;
  }

  /** The arguments that have a row for each particle. */
  public List<String> hostRows() {
    return hostRows;
  }

  public boolean readsOwnPosition() {
    return readsOwnPosition;
  }

  /** Binds a rule, or throws {@link IllegalArgumentException} with the place of a mistake. */
  public static RuleProgram of(RuleText text, Map<String, Input.Kind> arguments) {
    synchronized (KNOWN) {
      return KNOWN.get(List.of(text, arguments), key -> new RuleProgram(text, arguments));
    }
  }

  private void note(Expr.Lookup lookup) {
    lookups.add(lookup);
    lookedUp.add(source(lookup));
    List<Input.Kind> kinds =
        Trees.withTerms(List.of(lookup.row())).stream()
            .map(vocabulary.inputs::get)
            .filter(Objects::nonNull)
            .map(Input::kind)
            .toList();
    if (kinds.stream().anyMatch(kind -> kind.byParticle)
        && kinds.stream().noneMatch(kind -> kind.byCoordinate)) {
      gathered.add(source(lookup));
    }
  }

  private void checkLimits(List<Expr> roots) {
    long operations = (long) Trees.cost(roots);
    if (operations > MOST_OPERATIONS) {
      throw tooLarge(
          "the rule takes "
              + Numbers.counted(operations, "operation")
              + " for a coordinate, but the limit is "
              + Numbers.grouped(MOST_OPERATIONS));
    }
    Hoisting hoisting = new Hoisting(usedInputs, new Array.Supplied(false));
    hoisting.applyTo(Simplifier.shareEqualNodes(roots));
    if (hoisting.numbers.size() > MOST_NUMBERS && ofIteration.isEmpty()) {
      throw tooLarge(
          "the rule's particles use more than the limit of "
              + MOST_NUMBERS
              + " settings and values of [iteration]");
    } else if (trips().size() > MOST_LOOPS) {
      throw tooLarge(
          "the rule has more than the limit of "
              + MOST_LOOPS
              + " distances and loops to n, N or a setting");
    }
  }

  /** The error of a limit on the whole rule, which names its last line. */
  private IllegalArgumentException tooLarge(String cause) {
    return text.lines.get(text.lines.size() - 1).origin().mistake(cause);
  }

  /** Every placeholder, used or not, in the order of the text. It must not be changed. */
  public Map<Expr, Input> inputs() {
    return vocabulary.inputs;
  }

  public boolean uses(Input.Kind kind, String name) {
    return used.contains(new Input(kind, name));
  }

  public boolean uses(Input.Kind kind) {
    return usedKinds.contains(kind);
  }

  public boolean assigns(String field) {
    return assigned.containsKey(field);
  }

  /** The names of what it changes. */
  public Set<String> assigned() {
    return assigned.keySet();
  }

  /** The names of all rows that it reads or changes: x, v, p, memories and the archive. */
  public List<String> fields() {
    return fields;
  }

  /** Whether a source is one of {@link Input.Kind#MATRIX}. */
  public boolean isMatrix(String source) {
    return vocabulary.matrices.contains(source);
  }

  /** Whether it reads a source by index, as in {@code x[a]}. */
  public boolean looksUp(String source) {
    return lookedUp.contains(source);
  }

  /** Whether {@code i} must be a particle's index, as for {@code f}, {@code rank} or others. */
  public boolean needsOwnIndex() {
    Input self = new Input(Input.Kind.PARTICLE, "i");
    return !vocabulary.others.isEmpty()
        || !remembered.isEmpty()
        || lookups.stream().anyMatch(lookup -> self.equals(vocabulary.inputs.get(lookup.row())));
  }

  /** The sources of which each particle reads whole rows of its own choice. */
  public Set<String> gathered() {
    return gathered;
  }

  public boolean usesChaos() {
    return uses(Input.Kind.ITERATION_CHAOS)
        || uses(Input.Kind.PARTICLE_CHAOS)
        || uses(Input.Kind.STEP_CHAOS);
  }

  public boolean needsPersonalBests() {
    return needsPersonalBests;
  }

  public List<Expr.Lookup> lookups() {
    return lookups;
  }

  public String source(Expr.Lookup lookup) {
    return Objects.requireNonNull(vocabulary.sources.get(lookup.array));
  }

  /** By the site number of a lookup. */
  public List<Reference> references() {
    return vocabulary.references;
  }

  /** Refuses a swarm that has too few particles for every {@code other()}. */
  public void checkOthers(int particles) {
    List<Reference> others = vocabulary.others;
    if (others.size() >= particles) {
      throw others
          .get(particles - 1)
          .mistake(
              "the rule asks for "
                  + Numbers.counted(others.size(), "other particle")
                  + ", so the swarm needs at least "
                  + (others.size() + 1)
                  + ", not "
                  + particles);
    }
  }

  private Expr own(String field) {
    return vocabulary.input(Input.Kind.OWN, field);
  }

  /**
   * What is stored in each field that it changes, with the position inside the box.
   *
   * @param placed whether the point has a position already
   */
  public Map<String, Expr> outputs(boolean placed, boolean single) {
    Map<String, Expr> outputs = new LinkedHashMap<>(assigned);
    double negligible = single ? NEGLIGIBLE_IN_SINGLE : NEGLIGIBLE;
    outputs.computeIfPresent(Input.VELOCITY, (name, v) -> v.plus(negligible).minus(negligible));
    Expr x = outputs.get(Input.POSITION);
    if (x != null) {
      BoundaryHandling.Moved inside =
          text.wall.apply(
              new BoundaryHandling.Moved(x, outputs.getOrDefault(Input.VELOCITY, Exprs.ZERO)),
              vocabulary.input(Input.Kind.VECTOR, Input.LOWER),
              vocabulary.input(Input.Kind.VECTOR, Input.UPPER),
              placed ? own(Input.POSITION) : null,
              redraw);
      outputs.put(Input.POSITION, inside.x());
      outputs.replace(Input.VELOCITY, inside.v());
    }
    return outputs;
  }
}
