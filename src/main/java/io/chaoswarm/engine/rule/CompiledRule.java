package io.chaoswarm.engine.rule;

import static io.chaoswarm.formula.Exprs.ZERO;

import io.chaoswarm.engine.Move;
import io.chaoswarm.engine.SetupClock;
import io.chaoswarm.engine.rule.Operands.Role;
import io.chaoswarm.engine.rule.Operands.Use;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.formula.math.Rounding;
import io.chaoswarm.formula.rule.Hoisting;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.formula.rule.Section;
import io.chaoswarm.support.RecentlyUsed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A rule in one {@link Variant} as {@link Move}s, with what the host must supply for a launch. */
final class CompiledRule {
  /** The move of a loop, which needs only one slot unless it differs by particle. */
  record Loop(Move move, boolean byParticle) {}

  private static final RecentlyUsed<List<Object>, CompiledRule> KNOWN =
      new RecentlyUsed<>(256, dropped -> {});

  /** They run in this order before {@link #move}, and all take the same arguments. */
  final List<Loop> loops = new ArrayList<>();

  final Move move;

  /** By the moves' operands. */
  final List<Use> uses;

  /** For each use, the key of its buffer in the pool, which is quick to look up. */
  final List<String> keys;

  /** How the moves' numbers follow from the program's uniform inputs. */
  final List<Interpreter> numbers;

  final IndexChecks checks;
  final Operands operands;
  final Variant variant;

  private final RuleProgram program;
  private final LoopResults results;

  /** The inputs of the whole rule, since a draw's number is its place among all of them. */
  private final Map<Expr, Input> inputs;

  private CompiledRule(RuleProgram program, Variant variant) {
    this.program = program;
    this.variant = variant;
    operands = new Operands(variant);
    results = new LoopResults(program);
    Map<String, Expr> outputs = outputs();
    Set<Expr> used = new HashSet<>(Trees.withTerms(List.copyOf(outputs.values())));
    used.addAll(program.usedInputs.keySet());
    inputs = new LinkedHashMap<>(program.inputs());
    inputs.keySet().retainAll(used);
    Hoisting hoisting = new Hoisting(program.inputs(), Move.NUMBERS);
    checks = new IndexChecks(program, hoisting);
    List<Expr> values = results.takenOut(hoisting.applyTo(fromZero(List.copyOf(outputs.values()))));
    Map<Expr.Counter, Integer> trips = new HashMap<>();
    if (!results.all.isEmpty()) {
      program
          .trips()
          .forEach((counter, loop) -> trips.put(counter, hoisting.placeOf(loop.count())));
      trips.put(Move.COORDINATE, hoisting.placeOf(program.dimension()));
    }
    numbers =
        hoisting.numbers.stream()
            .map(each -> new Interpreter(each, program.uniformInputs))
            .toList();

    boolean inPairs =
        variant.goal().section() == Section.STEP && variant.slots() != Variant.Slots.CELLS;
    Lowering whole = new Lowering(inPairs ? Move.PAIR : operands.offset);
    List<List<Move.Store>> stores = new ArrayList<>();
    for (int half = 0; half < (inPairs ? 2 : 1); half++) {
      stores.add(
          stores(
              whole,
              inPairs ? Coordinate.ofPair(half) : Coordinate.at(operands.offset),
              List.copyOf(outputs.keySet()),
              values));
    }
    List<Move.Store> ofLoops = results.all.values().stream().map(this::store).toList();

    uses = operands.uses();
    keys =
        uses.stream()
            .map(
                use ->
                    (use.role() + " " + (use.role() == Role.REPORT ? checks.sites() : use.name()))
                        .intern())
            .toList();
    BiFunction<List<Expr>, List<List<Move.Store>>, Move> finished =
        (words, its) ->
            new Move(operands.ofMove(), numbers.size(), words, its, trips)
                .rewritten(Simplifier::shareEqualNodes);
    move =
        finished.apply(
            inPairs || variant.slots() == Variant.Slots.CELLS ? whole.draws.words() : List.of(),
            stores);
    for (LoopResults.Result result : results.all.values()) {
      loops.add(
          new Loop(
              finished.apply(List.of(), List.of(List.of(ofLoops.get(loops.size())))),
              result.byParticle()));
    }
  }

  static CompiledRule of(RuleProgram program, Variant variant, SetupClock clock) {
    synchronized (KNOWN) {
      return KNOWN.get(
          List.of(program, variant), key -> clock.time(() -> new CompiledRule(program, variant)));
    }
  }

  /** By the fields that they are stored in. */
  private Map<String, Expr> outputs() {
    Map<String, Expr> outputs = new LinkedHashMap<>();
    switch (variant.goal().section()) {
      case ITERATION ->
          outputs.put("", Objects.requireNonNull(program.ofIteration.get(variant.goal().name())));
      case PARTICLE -> {
        outputs.putAll(program.remembered);
        Optional.ofNullable(program.only).ifPresent(only -> outputs.put("", only));
      }
      case STEP -> {
        outputs.putAll(
            program.outputs(variant.access().origin() != Target.Origin.NONE, variant.single()));
        if (variant.access().rests()) {
          outputs.putIfAbsent(Input.VELOCITY, ZERO);
        }
      }
    }
    return outputs;
  }

  /** Makes lookups count their rows from 0. */
  private List<Expr> fromZero(List<Expr> roots) {
    return Simplifier.shareEqualNodes(
        Trees.rewrite(
            roots,
            node ->
                node instanceof Expr.Lookup lookup
                    ? new Expr.Lookup(
                        lookup.array,
                        lookup.row().minus(1),
                        ZERO,
                        lookup.column,
                        checks.siteOf(lookup))
                    : node));
  }

  private List<Move.Store> stores(
      Lowering lowering, Coordinate at, List<String> fields, List<Expr> values) {
    List<Expr> lowered = Trees.rewrite(values, node -> lowering.lower(node, at));
    List<Move.Store> stores = new ArrayList<>();
    for (String field : fields) {
      Expr place =
          field.isEmpty()
              ? operands.element(
                  Operands.ANSWER.role(), Operands.ANSWER.name(), operands.slot, ZERO)
              : field.equals(Input.POSITION)
                  ? operands.inTarget(at.column)
                  : operands.own(field, at.column);
      stores.add(new Move.Store(place, lowered.get(stores.size())));
    }
    if (variant.access().commits()) {
      Expr own = operands.element(Role.FIELD, Input.POSITION, operands.particle, at.column);
      stores.add(new Move.Store(own, lowered.get(fields.indexOf(Input.POSITION))));
    }
    return stores;
  }

  private Move.Store store(LoopResults.Result result) {
    Expr pair = Rounding.FLOOR.call(Move.COORDINATE.times(0.5));
    Coordinate at =
        new Coordinate(
            Move.COORDINATE,
            Move.COORDINATE,
            Move.COORDINATE.plus(1),
            both -> Exprs.ifEqual(pair.times(2), Move.COORDINATE, both.get(0), both.get(1)));
    Lowering lowering = new Lowering(pair);
    return new Move.Store(
        operands
            .array(result.role(), result.name())
            .at(result.byCoordinate() ? Move.COORDINATE : ZERO),
        Trees.rewrite(List.of(result.loop()), node -> lowering.lower(node, at)).get(0));
  }

  /**
   * The coordinate that a step's lines are computed for.
   *
   * @param column where it lies in a row, after the slot's offset
   * @param index from 0
   * @param j the same from 1
   * @param draw picks its own from the draws of its pair
   */
  private record Coordinate(Expr column, Expr index, Expr j, Function<List<Expr>, Expr> draw) {
    static Coordinate ofPair(int half) {
      Expr column = Move.PAIR.times(2).plus(half);
      return new Coordinate(
          column, column, Move.PAIR.times(2).plus(half + 1.0), both -> both.get(half));
    }

    static Coordinate at(Expr offset) {
      return new Coordinate(ZERO, offset, offset.plus(1), both -> both.get(0));
    }
  }

  /** Replaces the placeholders of one move by what the device reads or draws. */
  private final class Lowering {
    final Draws draws;

    /** The value of each input that the host or the generator gives, at a coordinate. */
    private final Map<Expr, Function<Coordinate, Expr>> supplied = new HashMap<>();

    Lowering(Expr pair) {
      long stepDraws =
          inputs.entrySet().stream()
              .filter(
                  each ->
                      each.getValue().kind() == Input.Kind.STEP_DRAW
                          && each.getKey().counters().isEmpty())
              .count();
      draws = new Draws(variant.single(), operands.particle, pair, stepDraws);
      inputs.forEach(this::supply);
    }

    private void supply(Expr placeholder, Input input) {
      Input.Kind kind = input.kind();
      if (kind.isDraw() && !placeholder.counters().isEmpty()) {
        Expr word = draws.nextInLoops(kind.byParticle, placeholder.counters());
        supplied.put(
            placeholder,
            at -> draws.uniform(kind.byCoordinate ? draws.inLoop(word, at.index) : word));
      } else if (kind == Input.Kind.PARTICLE_DRAW) {
        Expr drawn = draws.nextOfParticle();
        supplied.put(placeholder, at -> drawn);
      } else if (kind == Input.Kind.STEP_DRAW) {
        List<Expr> both = draws.nextOfStep(input.name().equals(Input.FINE));
        supplied.put(placeholder, at -> at.draw.apply(both));
      }
    }

    Expr lower(Expr node, Coordinate at) {
      Expr column = Objects.requireNonNullElse(program.columnOf(node), at.column);
      Input input = inputs.get(node);
      LoopResults.Result result = results.all.get(node);
      if (node instanceof Expr.Lookup lookup) {
        return lower(lookup, column);
      } else if (result != null) {
        return operands.element(
            result.role(),
            result.name(),
            result.byParticle() ? operands.slot : ZERO,
            result.byCoordinate() ? column : ZERO);
      } else if (input == null) {
        return Draws.scaledAtOnce(node);
      }
      return switch (input.kind()) {
        case PARTICLE -> operands.particle.plus(1);
        case EACH, PARTICLE_CHAOS -> operands.column(input);
        case COORDINATE -> at.j;
        case VECTOR -> operands.element(Role.VECTOR, input.name(), ZERO, column);
        case ROWS -> operands.element(Role.ROWS, input.name(), operands.slot, column);
        case STEP_CHAOS -> operands.element(Role.CHAOS, input.name(), operands.slot, column);
        case OWN ->
            input.name().equals(Input.POSITION) && variant.access().origin() == Target.Origin.TARGET
                ? operands.inTarget(column)
                : operands.own(input.name(), column);
        default -> Objects.requireNonNull(supplied.get(node)).apply(at);
      };
    }

    private Expr lower(Expr.Lookup lookup, Expr column) {
      String source = program.source(lookup);
      if (!Input.hasCoordinates(source)) {
        Role role = Input.isParticleField(source) ? Role.REMEMBERED : Role.TABLE;
        return new Expr.Lookup(operands.array(role, source), lookup.row(), ZERO, ZERO, lookup.site);
      }
      // New positions wait in the target until all have been made.
      boolean changes =
          (program.assigns(source)
                  && !source.equals(Input.POSITION)
                  && !variant.access().carried().contains(source))
              || (variant.access().rests() && source.equals(Input.VELOCITY));
      Role role = program.isMatrix(source) ? Role.MATRIX : changes ? Role.SNAPSHOT : Role.FIELD;
      return new Expr.Lookup(
          operands.array(role, source), lookup.row(), operands.offset, column, lookup.site);
    }
  }
}
