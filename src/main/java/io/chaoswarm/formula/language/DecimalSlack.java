package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.formula.math.Logarithms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets a point on steps or choices meet a constraint that it meets in decimal arithmetic. In
 * doubles, 0.1 + 0.2 is above 0.3, and no search can step aside from such a point by a rounding.
 */
final class DecimalSlack {
  /** A violation of up to about this many rounding errors of the terms counts as none. */
  private static final double ROUNDINGS = 16;

  /** A long sum gains about one more rounding error per this many terms. */
  private static final double TERMS_A_ROUNDING = 1024;

  /** A range wider than this counts as unbounded. */
  private static final double OPEN = 1e12;

  private DecimalSlack() {}

  /** A constraint's value, snapped to 0 where it differs from 0 only by rounding. */
  static Expr applied(Expr value, List<Domain> domains) {
    if (domains.stream().noneMatch(Domain::discrete)) {
      return value;
    }
    Intervals intervals = new Intervals(domains);
    if (intervals.of(value).whole() || !intervals.read.stream().allMatch(Domain::discrete)) {
      return value;
    }
    // Test whether the excess vanishes in an addition, which adapts to the precision in use.
    Expr size = magnitude(value);
    Expr snapped =
        Exprs.ifEqual(size.plus(value.abs().times(1 / ROUNDINGS)), size, Exprs.ZERO, value);
    return Exprs.ifLess(value.abs(), 0.5, snapped, value);
  }

  /**
   * An equality's tolerance, widened for large values. An unbounded variable x moves in steps of
   * about log(x)^2 ulps, so far from 0 no point could meet a fixed tolerance.
   */
  static Expr tolerance(Expr difference, double stated, List<Domain> domains) {
    if (domains.stream()
        .map(domain -> domain.values().apply(domain.first()))
        .noneMatch(range -> range.highest() - range.lowest() > OPEN)) {
      return Exprs.constant(stated);
    }
    Expr size = magnitude(difference);
    Expr log = Logarithms.LOG.call(size.plus(1));
    Expr resolution = size.times(0x1p-52).times(log.times(log));
    return Exprs.ifLess(resolution.negate(), -stated, resolution, Exprs.constant(stated));
  }

  /** The value as it would be if no terms cancelled. */
  private static Expr magnitude(Expr root) {
    Map<Expr, Expr> sizes = new HashMap<>();
    for (Expr node : Trees.postOrder(List.of(root))) {
      List<Expr> parts =
          node.operands().stream().map(part -> sizes.getOrDefault(part, part)).toList();
      Expr size = node.abs();
      if (node instanceof Expr.Reduce loop && loop.reduction == Reduction.SUM) {
        size =
            Trees.withTerm(loop, magnitude(loop.term))
                .times(1 + (double) loop.counter.mostTrips() / TERMS_A_ROUNDING);
      } else if (node instanceof Expr.Apply apply && apply.op.chooses()) {
        size =
            Exprs.apply(
                apply.op,
                node.operands().get(0),
                node.operands().get(1),
                parts.get(2),
                parts.get(3));
      } else if (node instanceof Expr.Apply apply) {
        size =
            switch (apply.op) {
              case ADD, SUBTRACT -> parts.get(0).plus(parts.get(1));
              case MULTIPLY -> parts.get(0).times(parts.get(1));
              case FMA -> Exprs.fma(parts.get(0), parts.get(1), parts.get(2));
              case DIVIDE -> parts.get(0).over(node.operands().get(1).abs());
              case NEGATE, ABS -> parts.get(0);
              default -> size;
            };
      }
      sizes.put(node, size);
    }
    return sizes.getOrDefault(root, root);
  }
}
