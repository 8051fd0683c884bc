package io.chaoswarm.formula;

import java.util.ArrayList;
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

  /** Runs the body for each value of the counter, and combines the terms. */
  public record Loop(Expr.Reduce node, List<Step> body) implements Step {}

  /** Runs the body for each element of the array, and stores the element. */
  public record Fill(Array.Computed array, List<Step> body) implements Step {}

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
  private final Set<Array.Computed> arrays = new HashSet<>();

  public Schedule(List<Expr> outputs) {
    place(outputs);
  }

  public List<Step> steps() {
    return steps;
  }

  /** The most trips of any one loop among these steps or inside them. */
  public static long longestLoop(List<Step> steps) {
    long longest = 0;
    for (Step step : steps) {
      if (step instanceof Loop loop) {
        longest =
            Math.max(longest, Math.max(loop.node().counter.mostTrips(), longestLoop(loop.body())));
      } else if (step instanceof Fill fill) {
        longest = Math.max(longest, Math.max(fill.array().size(), longestLoop(fill.body())));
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
        List<Step> body = body(array.counter, array.element);
        blockOf(array.counters()).add(new Fill(array, body));
        arrays.add(array);
      }
      Step step =
          node instanceof Expr.Reduce loop
              ? new Loop(loop, body(loop.counter, loop.term))
              : new Compute(node);
      blockOf(node.counters()).add(step);
    }
  }

  private List<Step> body(Expr.Counter counter, Expr value) {
    openCounters.add(counter);
    openBlocks.add(new ArrayList<>());
    place(List.of(value));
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
