package io.chaoswarm.formula;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes out short inner loops, such as one over three coordinates, with the same bits. The loop
 * around them is then innermost, so the Java back end can do many of its trips in one call.
 * OpenCL's compilers do this themselves.
 */
public final class Unrolling {
  /** More operations would take longer to compile than they save in a run of some seconds. */
  private static final int MOST_OPERATIONS = 256;

  private Unrolling() {}

  public static List<Expr> ofInnerLoops(List<Expr> roots) {
    // A matrix product has its own code, and its own rounding.
    Set<Expr> ofProducts = new HashSet<>();
    Trees.rewrite(
        roots,
        node -> {
          if (node.source() instanceof Array.Computed array
              && MatrixProduct.behind(array) != null) {
            ofProducts.add(((Expr.Reduce) array.element).counter);
          }
          return node;
        });
    return Trees.rewrite(
        roots,
        node ->
            node instanceof Expr.Reduce loop && !ofProducts.contains(loop.counter) && isShort(loop)
                ? unrolled(loop)
                : node);
  }

  private static boolean isShort(Expr.Reduce loop) {
    Expr.Counter counter = loop.counter;
    return !loop.counters().isEmpty()
        && counter.from instanceof Expr.Constant
        && counter.to instanceof Expr.Constant
        && counter.mostTrips() <= Reduction.BLOCK
        && (double) counter.mostTrips() * (1 + operationsOfATrip(loop)) <= MOST_OPERATIONS;
  }

  /** Infinite if a trip has a loop of its own. */
  private static double operationsOfATrip(Expr.Reduce loop) {
    double total = 0;
    for (Expr node : Trees.postOrder(List.of(loop.term))) {
      Array array = node.source();
      if (!node.counters().contains(loop.counter)) {
        continue;
      } else if (node instanceof Expr.Reduce
          || (array != null && array.counters().contains(loop.counter))) {
        return Double.POSITIVE_INFINITY;
      }
      total += node instanceof Expr.Call call ? call.routine.size() : 1;
    }
    return total;
  }

  /** The terms are one block, which is then combined into the total. */
  private static Expr unrolled(Expr.Reduce loop) {
    Expr identity = Exprs.constant(loop.reduction.identity);
    Expr block = identity;
    int last = (int) ((Expr.Constant) loop.counter.to).value;
    for (int value = (int) ((Expr.Constant) loop.counter.from).value; value <= last; value++) {
      block = loop.reduction.combine(block, Trees.termAt(loop, value));
    }
    return loop.reduction.combine(identity, block);
  }
}
