package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Turns a {@link Move} into the steps that start a tile, and those that move a block of its pairs.
 */
final class MovePlanner {
  final Step start;
  final Step block;

  private final Move move;
  private final Memory memory;
  private final StageCutter outer;
  private final StageCutter inner;
  private final Set<Expr> added = new HashSet<>();

  /** The scratch of each value that a lookup is placed by. */
  private final Map<Expr, Region> spilled = new HashMap<>();

  /** The scratch of a block of each row that stays the same, by what decides that row. */
  private final Map<List<Object>, Region> gathered = new HashMap<>();

  /** The move has no calls left, and its arrays have their regions. */
  MovePlanner(Move move, Memory memory, Vectors vectors, boolean byRows) {
    this.move = move;
    this.memory = memory;
    outer = new StageCutter(memory, vectors);
    inner = outer.inner(Move.PAIR);
    List<Expr> nodes = Trees.postOrder(move.needs());
    add(nodes.stream().filter(node -> node.counters().isEmpty()).toList());
    if (byRows) {
      Step rows = new RowPlanner(move, memory, vectors, this).step();
      block = (frame, pairs) -> {};
      start = Step.sequence(List.of(outer.finish(), rows));
      return;
    } else if (move.loops()) {
      add(
          nodes.stream()
              .filter(node -> node instanceof Expr.Lookup each && isFixed(each))
              .toList());
      // Loaded beside the random numbers, so that waiting for memory overlaps with making them.
      if (!move.words.isEmpty()) {
        add(nodes.stream().filter(node -> node instanceof Expr.Read && node.varying()).toList());
        add(move.words);
        inner.cut();
      }
    }
    addStores();
    block = inner.finish();
    start = outer.finish();
  }

  private static boolean isFixed(Expr.Lookup lookup) {
    return lookup.row().counters().isEmpty();
  }

  private void add(List<Expr> roots) {
    for (Expr node : Trees.postOrder(roots, added)) {
      added.add(node);
      if (node instanceof Expr.Lookup lookup) {
        gather(lookup);
      } else {
        cutterOf(node).compute(node);
      }
    }
  }

  private StageCutter cutterOf(Expr node) {
    return node.counters().isEmpty() ? outer : inner;
  }

  private void gather(Expr.Lookup lookup) {
    if (lookup.counters().isEmpty()) {
      Lookups access = access(lookup, false);
      Step step = access.gather(outer.receive(lookup), true);
      outer.then(() -> step);
    } else if (isFixed(lookup)) {
      List<Object> key = List.of(lookup.array, lookup.row());
      if (!gathered.containsKey(key)) {
        Region rows = memory.scratch(2 * Reduction.BLOCK);
        gathered.put(key, rows);
        Step step = access(lookup, true).gather(rows, lookup.varying());
        inner.then(() -> step);
      }
      inner.receive(lookup, halfOf(Objects.requireNonNull(gathered.get(key)), half(lookup)));
    } else {
      Lookups access = access(lookup, true);
      boolean byColumn = !lookup.column.counters().isEmpty();
      // A table has one column, so its index does not show which coordinate of the pair reads it.
      int half = byColumn ? half(lookup) : secondHalfOnly(lookup) ? 1 : 0;
      Step step = access.gatherEach(inner.receive(lookup), half, byColumn);
      inner.then(() -> step);
    }
  }

  private boolean secondHalfOnly(Expr node) {
    return !Trees.postOrder(Move.needs(move.stores.get(0))).contains(node);
  }

  private static int half(Expr.Lookup lookup) {
    return (int) Objects.requireNonNull(Affine.of(lookup.column)).offset;
  }

  /** Every other row of a block of coordinates. */
  private static Address halfOf(Region rows, int half) {
    return new Address(rows, half, Map.of(), 2);
  }

  Lookups access(Expr.Lookup lookup, boolean inPairs) {
    Region rows = spill(lookup.row());
    return new Lookups(
        move.operandOf(lookup.array),
        lookup.site,
        rows,
        inPairs ? rows : spill(lookup.offset()),
        inPairs ? memory.place(Move.PAIR) : -1);
  }

  /** The scratch that a value is left in. */
  Region spill(Expr value) {
    return spilled.computeIfAbsent(
        value,
        first -> {
          boolean fixed = value.counters().isEmpty();
          Region rows = memory.scratch(fixed ? 1 : Reduction.BLOCK);
          cutterOf(value).store(value, Address.of(rows, fixed ? 0 : 1));
          return rows;
        });
  }

  private void addStores() {
    StageCutter cutter = move.loops() ? inner : outer;
    Map<Integer, Region> waiting = new HashMap<>();
    List<Step> scatters = new ArrayList<>();
    for (int half = 0; half < move.stores.size(); half++) {
      List<Move.Store> stores = move.stores.get(half);
      cutter.cutUnlessRoomFor(Trees.postOrder(Move.needs(stores), added));
      add(Move.needs(stores));
      for (int field = 0; field < stores.size(); field++) {
        Move.Store store = stores.get(field);
        if (store.place() instanceof Expr.Read place) {
          cutter.store(store.value(), place.array, place.index);
          continue;
        } else if (half == 0) {
          waiting.put(field, memory.scratch(move.loops() ? 2 * Reduction.BLOCK : 1));
          scatters.add(
              access((Expr.Lookup) store.place(), move.loops())
                  .scatter(Objects.requireNonNull(waiting.get(field))));
        }
        Region rows = Objects.requireNonNull(waiting.get(field));
        cutter.store(store.value(), move.loops() ? halfOf(rows, half) : Address.of(rows, 0));
      }
    }
    scatters.forEach(step -> cutter.then(() -> step));
  }
}
