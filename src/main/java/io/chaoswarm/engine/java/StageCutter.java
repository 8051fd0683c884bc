package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the nodes of one block into stages. A value that a later stage needs, in this block or in
 * one inside it, is handed over through scratch rows.
 */
final class StageCutter {
  /** The JIT compiler stops inlining in larger methods, and then allocates every vector. */
  private static final int MOST_NODES = 64;

  /** Where a value is computed or loaded, and where it is left for others. */
  private static final class Origin {
    final @Nullable StagePlan stage;
    final boolean rising;
    @Nullable Address handover;

    Origin(@Nullable StagePlan stage, boolean rising) {
      this.stage = stage;
      this.rising = rising;
    }
  }

  private final Memory memory;
  private final Vectors vectors;
  private final Expr.@Nullable Counter rising;
  private final Map<Expr, Origin> origins;

  /** Compiled last, since a later stage can still ask an earlier one to hand a value over. */
  private final List<Supplier<Step>> steps = new ArrayList<>();

  private StagePlan open = new StagePlan();

  /** The outermost block of a tile's work. */
  StageCutter(Memory memory, Vectors vectors) {
    this(memory, vectors, null, new HashMap<>());
  }

  private StageCutter(
      Memory memory, Vectors vectors, Expr.@Nullable Counter rising, Map<Expr, Origin> origins) {
    this.memory = memory;
    this.vectors = vectors;
    this.rising = rising;
    this.origins = origins;
  }

  /** A block inside this one, whose stages cover several values of the counter, if one is given. */
  StageCutter inner(Expr.@Nullable Counter counter) {
    return new StageCutter(memory, vectors, counter, origins);
  }

  /** Adds a node whose operands have been added. */
  void compute(Expr node) {
    if (open.size() >= MOST_NODES) {
      cut();
    }
    add(node);
  }

  /**
   * Computes the roots and all they need, but for what is in the set, which then holds them too.
   */
  void computeAll(List<Expr> roots, Set<Expr> added) {
    List<Expr> nodes = Trees.postOrder(roots, added);
    nodes.forEach(this::compute);
    added.addAll(nodes);
  }

  private void add(Expr node) {
    if (node instanceof Expr.Read read) {
      Affine index = Affine.of(read.index);
      if (index == null) {
        gather(read);
      } else if (read.array.perParticle()) {
        // Loaded once, since the array may be written before a later stage needs the value.
        open.loads.put(node, memory.address(read.array, index, rising));
        origins.put(node, new Origin(open, rising != null));
      }
    } else if (node instanceof Expr.Lookup lookup) {
      Region indices = memory.scratch(rising == null ? 1 : Reduction.BLOCK);
      store(lookup.row(), Address.of(indices, rising == null ? 0 : 1));
      Region target = receive(lookup);
      then(() -> Loops.lookUp(memory.region(lookup.array), indices, target));
    } else if (!node.operands().isEmpty()) {
      node.operands().forEach(this::need);
      open.add(node);
      origins.put(node, new Origin(open, rising != null));
    }
  }

  /** Makes a value available in the open stage. */
  private void need(Expr node) {
    Origin origin = origins.get(node);
    if (origin != null) {
      if (!open.equals(origin.stage)) {
        open.loads.put(node, handover(node, origin));
      }
    } else if (node instanceof Expr.Counter counter) {
      open.counts.put(node, new StagePlan.Count(memory.place(counter), counter.equals(rising)));
    } else if (node instanceof Expr.Read read) {
      open.loads.put(
          node, memory.address(read.array, Objects.requireNonNull(Affine.of(read.index)), rising));
    }
  }

  private Address handover(Expr node, Origin origin) {
    Address address = origin.handover;
    if (address == null) {
      address =
          origin.rising
              ? Address.of(memory.scratch(Reduction.BLOCK), 1)
              : Address.of(memory.scratch(1), 0);
      origin.handover = address;
      if (origin.stage != null) {
        origin.stage.stores.add(new StagePlan.Store(node, address));
      }
    }
    return address;
  }

  /** Copies the elements at an irregular index to scratch rows, before the open stage runs. */
  private void gather(Expr.Read read) {
    Region target = receive(read);
    Step step =
        Loops.gather(
            memory.region(read.array),
            memory.whole(read.index),
            rising == null ? -1 : memory.place(rising),
            target);
    steps.add(() -> step);
  }

  /** The rows where plain Java code must leave a node's value. */
  Region receive(Expr node) {
    Origin origin = new Origin(null, rising != null);
    origins.put(node, origin);
    return handover(node, origin).region();
  }

  /** The same at a place that plain Java code has chosen. */
  void receive(Expr node, Address address) {
    Origin origin = new Origin(null, rising != null);
    origin.handover = address;
    origins.put(node, origin);
  }

  void store(Expr value, Array array, Expr index) {
    store(value, memory.address(array, Objects.requireNonNull(Affine.of(index)), rising));
  }

  void store(Expr value, Address address) {
    if (open.stores.size() >= MOST_NODES) {
      cut();
    }
    need(value);
    open.stores.add(new StagePlan.Store(value, address));
  }

  /** Combines a term into one row. Rows depend on each other here, so it is all in one stage. */
  void accumulate(Reduction reduction, Expr term, Region total) {
    Array array = memory.supply(total);
    Expr combined = reduction.combine(array.at(0), term);
    Trees.postOrder(List.of(combined), Set.of(term)).forEach(this::add);
    need(combined);
    open.stores.add(new StagePlan.Store(combined, Address.of(total, 0)));
  }

  /** Adds plain Java code after what has been added so far. */
  void then(Supplier<Step> step) {
    cut();
    steps.add(step);
  }

  /** Starts a new stage if these nodes would otherwise be cut in two. */
  void cutUnlessRoomFor(List<Expr> nodes) {
    if (open.size() + nodes.size() > MOST_NODES) {
      cut();
    }
  }

  void cut() {
    StagePlan full = open;
    if (!full.operations.isEmpty() || !full.loads.isEmpty() || !full.stores.isEmpty()) {
      steps.add(() -> CompiledStage.compile(full, vectors));
      open = new StagePlan();
    }
  }

  /** The whole block. Call it once nothing more is added to any block. */
  Step finish() {
    cut();
    List<Step> finished = new ArrayList<>();
    steps.forEach(step -> finished.add(step.get()));
    return Step.sequence(finished);
  }
}
