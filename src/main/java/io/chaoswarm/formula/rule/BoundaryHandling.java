package io.chaoswarm.formula.rule;

import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.ifAtMost;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Op;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a coordinate that a rule sends out of the box. One that is NaN stays where it
 * was, at rest, unless it is redrawn.
 */
public enum BoundaryHandling {
  /** It stops at the wall. */
  CLAMP,
  /**
   * It bounces back, and its velocity turns round. If it would still be outside, it stays at rest.
   */
  REFLECT,
  /** It starts again anywhere in its range, at rest. */
  REDRAW,
  /** It stops at the wall, and its velocity turns round. */
  REBOUND,
  /** It stops at the wall, and keeps its velocity. */
  HOLD;

  /** A coordinate's position and velocity. */
  record Moved(Expr x, Expr v) {}

  /**
   * Brings a coordinate into its range.
   *
   * @param before where it was, or null for a new point, which takes the nearest bound instead
   * @param uniform a draw from [0, 1)
   */
  Moved apply(Moved free, Expr lower, Expr upper, @Nullable Expr before, Expr uniform) {
    // It is positive only strictly inside, where no handling changes anything.
    Expr clearance = free.x().minus(lower).times(upper.minus(free.x()));
    Moved handled = handle(free, lower, upper, before, uniform);
    return new Moved(
        Exprs.apply(Op.IF_USUALLY_LESS, ZERO, clearance, free.x(), handled.x()),
        Exprs.apply(Op.IF_USUALLY_LESS, ZERO, clearance, free.v(), handled.v()));
  }

  private Moved handle(Moved free, Expr lower, Expr upper, @Nullable Expr before, Expr uniform) {
    Expr x = free.x();
    Expr v = free.v();
    // In this order NaN becomes the lower bound.
    Expr raised = ifLess(lower, x, x, lower);
    Expr wall = ifLess(raised, upper, raised, upper);
    Expr stopped = before == null ? wall : ifEqual(x, x, wall, before);
    return switch (this) {
      case CLAMP -> new Moved(stopped, ifEqual(wall, x, v, ZERO));
      case HOLD -> new Moved(stopped, ifEqual(x, x, v, ZERO));
      case REBOUND -> new Moved(stopped, ifEqual(wall, x, v, ifEqual(x, x, v.negate(), ZERO)));
      case REDRAW -> {
        Expr drawn = Exprs.fma(uniform, upper.minus(lower), lower);
        yield new Moved(
            ifEqual(wall, x, x, ifLess(drawn, upper, drawn, upper)), ifEqual(wall, x, v, ZERO));
      }
      case REFLECT -> {
        Expr excess = wall.minus(x);
        Expr mirrored = wall.plus(excess);
        Expr stays = before == null ? wall : before;
        Expr inside = ifAtMost(lower, mirrored, ifAtMost(mirrored, upper, mirrored, stays), stays);
        yield new Moved(inside, ifEqual(wall, x, v, ifEqual(inside, mirrored, v.negate(), ZERO)));
      }
    };
  }
}
