package io.chaoswarm.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a program's nodes are computed. Each node stands in the outermost loop that
 * supplies its counters, so nothing is computed more often than it changes.
 */
public final class Schedule {
  /** One step of a block. */
  public sealed interface Step {}

  /** Computes a node from operands that earlier steps computed. */
  public record Compute(Expr node) implements Step {}

  /** Runs a body for each value of a counter. */
  public sealed interface Block extends Step {
    Expr.Counter counter();

    List<Step> body();
  }

  /** Combines the body's terms. */
  public record Loop(Expr.Reduce node, List<Step> body) implements Block {
    @Override
    public Expr.Counter counter() {
      return node.counter;
    }
  }

  /** Stores each element of the array. */
  public record Fill(Array.Computed array, List<Step> body) implements Block {
    @Override
    public Expr.Counter counter() {
      return array.counter;
    }
  }

  /** Runs a body that stores its own results. */
  public record Repeat(Expr.Counter counter, List<Step> body) implements Block {}

  /** Writes a value where a read would find it. */
  public record Store(Expr.Read place, Expr value) implements Step {}

  /** Advances the states, and writes the trajectories that something reads. */
  public record Iterate(Scan scan, List<Array.Trajectory> kept, List<Step> body) implements Block {
    @Override
    public Expr.Counter counter() {
      return scan.counter;
    }
  }

  /**
   * The first loop, when it walks up the position. Coordinates can then be moved just before it
   * reads them, so that arithmetic overlaps with waiting for memory.
   *
   * @param reach the highest coordinate that a term reads, less the counter's value
   */
  public record Sweep(Expr.Reduce loop, long reach) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<Expr.Counter> openCounters = new ArrayList<>();
  private final List<List<Step>> openBlocks = new ArrayList<>();
  private final Set<Expr> placed = new HashSet<>();
  private final Set<Array> arrays = new HashSet<>();
  private final Map<Scan, Iterate> scans = new HashMap<>();

  public Schedule(List<Expr> outputs) {
    place(outputs);
  }

  /**
   * The steps that store a loop's value, or its value for each element of a row. The row is gone
   * through innermost, so what a term shares among the elements is computed once. The terms are
   * combined in their order, without blocks.
   */
  public static List<Step> storing(Expr.Reduce loop, Expr.Read place) {
    if (place.counters().isEmpty()) {
      List<Step> steps = new Schedule(List.of(loop)).steps;
      steps.add(new Store(place, loop));
      return steps;
    }
    Schedule schedule = new Schedule(List.of());
    Expr.Counter element = place.counters().iterator().next();
    Expr combined = loop.reduction.combine(place, loop.term);
    List<Step> ofTerm = new ArrayList<>();
    schedule.openCounters.add(loop.counter);
    schedule.openBlocks.add(ofTerm);
    List<Step> ofElement = schedule.body(element, List.of(combined));
    ofElement.add(new Store(place, combined));
    ofTerm.add(new Repeat(element, ofElement));
    schedule.steps.add(
        new Repeat(element, List.of(new Store(place, Exprs.constant(loop.reduction.identity)))));
    schedule.steps.add(new Repeat(loop.counter, ofTerm));
    return schedule.steps;
  }

  public List<Step> steps() {
    return steps;
  }

  /**
   * The most trips of any one loop among these steps or inside them, of those that need no order.
   */
  public static long longestLoop(List<Step> steps) {
    long longest = 0;
    for (Step step : steps) {
      if (step instanceof Block block) {
        longest =
            Math.max(
                longest,
                Math.max(
                    block instanceof Iterate ? 0 : block.counter().mostTrips(),
                    longestLoop(block.body())));
      }
    }
    return longest;
  }

  /** Whether a vector is computed among these steps or inside them. */
  public static boolean fills(List<Step> steps) {
    return steps.stream()
        .anyMatch(
            step -> step instanceof Fill || (step instanceof Loop loop && fills(loop.body())));
  }

  /** The sweep, or null if the whole position must be there from the start. */
  public @Nullable Sweep sweep() {
    for (Step step : steps) {
      if (step instanceof Loop loop) {
        return sweepOf(loop);
      } else if (!(step instanceof Compute compute) || compute.node().varying()) {
        return null;
      }
    }
    return null;
  }

  private static @Nullable Sweep sweepOf(Loop loop) {
    long reach = Long.MIN_VALUE;
    for (Step step : loop.body()) {
      if (!(step instanceof Compute compute)) {
        return null;
      }
      if (compute.node() instanceof Expr.Read read && read.array.equals(Array.POSITION)) {
        Affine index = Affine.of(read.index);
        if (index == null || !index.slopes.equals(Map.of(loop.node().counter, 1L))) {
          return null;
        }
        reach = Math.max(reach, index.offset);
      }
    }
    return reach == Long.MIN_VALUE ? null : new Sweep(loop.node(), reach);
  }

  private void place(List<Expr> roots) {
    for (Expr node : Trees.postOrder(roots, placed)) {
      if (!placed.add(node)) {
        continue;
      }
      if (node.source() instanceof Array.Computed array && !arrays.contains(array)) {
        List<Step> body = body(array.counter, List.of(array.element));
        blockOf(array.counters()).add(new Fill(array, body));
        arrays.add(array);
      } else if (node.source() instanceof Array.Trajectory kept && arrays.add(kept)) {
        iterate(kept.scan).kept().add(kept);
      }
      Step step =
          node instanceof Expr.Reduce loop
              ? new Loop(loop, body(loop.counter, List.of(loop.term)))
              : new Compute(node);
      blockOf(node.counters()).add(step);
    }
  }

  private Iterate iterate(Scan scan) {
    Iterate step = scans.get(scan);
    if (step == null) {
      place(scan.parts.stream().map(Scan.Part::start).toList());
      step =
          new Iterate(
              scan,
              new ArrayList<>(),
              body(scan.counter, scan.parts.stream().map(Scan.Part::next).toList()));
      scans.put(scan, step);
      steps.add(step);
    }
    return step;
  }

  private List<Step> body(Expr.Counter counter, List<Expr> values) {
    openCounters.add(counter);
    openBlocks.add(new ArrayList<>());
    place(values);
    openCounters.remove(openCounters.size() - 1);
    return openBlocks.remove(openBlocks.size() - 1);
  }

  private List<Step> blockOf(Set<Expr.Counter> counters) {
    for (int depth = openCounters.size() - 1; depth >= 0; depth--) {
      if (counters.contains(openCounters.get(depth))) {
        return openBlocks.get(depth);
      }
    }
    return steps;
  }
}
