package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.math.Exponentials;
import io.chaoswarm.formula.math.InverseHyperbolics;
import io.chaoswarm.formula.math.Logarithms;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * How a particle's coordinate u gives one variable's value. Methods need a finite box in which
 * equal steps matter about equally, so a variable may be searched in other terms than its own.
 *
 * <p>A logarithmic variable is {@code centre * exp(t)}. Without a bound it is {@code centre + unit
 * * sinh(t)}, which is straight near the centre and logarithmic far from it. Where either is open,
 * {@code t = 2u / (1 - u^2)}: that leaves most of the range of u to the sizes near the unit, and
 * still reaches every other. Elsewhere t is u. A huge bound may be meant after all, so past a knee
 * the last three decades before it are covered evenly.
 */
record Scale(double lower, double upper, double centre, double unit, boolean log, boolean open) {
  /** Where a side without a bound ends. */
  static final double FURTHEST = 1e300;

  /** A bound more than this many units from the centre is treated as absent. */
  static final double HUGE = 1e12;

  /** The exponential of more would soon overflow. */
  private static final double LARGEST_EXPONENT = 700;

  /** The knee lies at KNEE of the way to a huge bound, and a length EVEN of u covers the rest. */
  private static final double KNEE = 1e-3;

  private static final double EVEN = 0.125;

  /** The first points lie within this u, which is about three units from the centre. */
  private static final double NEAR = 0.6;

  /**
   * @param start NaN if there is none
   * @param widens whether a huge bound counts as none
   */
  static Scale of(double lower, double upper, double start, boolean log, boolean widens) {
    double nearest = Math.max(lower, Math.min(upper, log ? 1 : 0));
    double reach = Math.max(upper - nearest, nearest - lower);
    boolean open =
        Double.isInfinite(reach)
            || (widens && !log && reach > HUGE * Math.max(1, Math.abs(nearest)));
    double centre = Double.isNaN(start) ? nearest : start;
    double unit =
        Double.isNaN(start) || start == 0 ? Math.max(1, Math.abs(centre)) : Math.abs(start);
    return new Scale(lower, upper, centre, unit, log, open);
  }

  boolean isPlain() {
    return !log && !open;
  }

  /** The least or the greatest value. */
  double limit(boolean high) {
    double bound = high ? upper : lower;
    return Double.isFinite(bound)
        ? bound
        : high ? Math.max(FURTHEST, lower) : Math.min(-FURTHEST, upper);
  }

  private double reach(boolean high) {
    double reach = (high ? upper : lower) - centre;
    return open && !log && Double.isFinite(reach) && Math.abs(reach) > HUGE * unit ? reach : 0;
  }

  /** The u at which the linear part before a huge bound begins; ±1 if there is no such part. */
  private double knee(boolean high) {
    return reach(high) == 0 ? (high ? 1 : -1) : curved(centre + KNEE * reach(high));
  }

  private double evenSlope(boolean high) {
    return Math.abs(reach(high)) * (1 - KNEE) / EVEN;
  }

  /** The coordinate of a value, to a few roundings. */
  double encode(double value) {
    boolean high = value > centre;
    double beyond = value - centre - KNEE * reach(high);
    return isPlain()
        ? value
        : reach(high) != 0 && beyond * Math.signum(reach(high)) > 0
            ? knee(high) + beyond / evenSlope(high)
            : curved(value);
  }

  private double curved(double value) {
    double t =
        log
            ? Logarithms.LOG.apply(value) - Logarithms.LOG.apply(centre)
            : InverseHyperbolics.ASINH.apply((value - centre) / unit);
    t = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, t));
    return open ? t / (1 + Math.sqrt(1 + t * t)) : t;
  }

  /**
   * An end of the coordinate's range. It lies a little beyond the bound, which is so reached
   * exactly.
   */
  double end(boolean high) {
    double u = encode(limit(high));
    return isPlain() || u == 0
        ? u
        : u + (high ? 1e-14 : -1e-14) * Math.max(1, Math.abs(u)) * (reach(high) == 0 ? 1 : 100);
  }

  /** The same for the first points of a search. */
  double nearEnd(boolean high) {
    return open ? Math.max(-NEAR, Math.min(NEAR, end(high))) : end(high);
  }

  /**
   * The value of a coordinate.
   *
   * @param part gives a part of the scale, which may differ from one element of a vector to the
   *     next
   */
  static Expr decode(Expr u, boolean log, Function<ToDoubleFunction<Scale>, Expr> part) {
    Expr open = part.apply(scale -> scale.open ? 1 : 0);
    Expr v =
        Exprs.clamp(
            u, part.apply(scale -> scale.knee(false)), part.apply(scale -> scale.knee(true)));
    Expr t = either(open, v.times(2).over(Exprs.fma(v.negate(), v, Exprs.ONE)), u);
    Expr centre = part.apply(Scale::centre);
    Expr slope =
        Exprs.ifLess(
            u,
            0,
            part.apply(scale -> scale.evenSlope(false)),
            part.apply(scale -> scale.evenSlope(true)));
    Expr widened = Exprs.fma(part.apply(Scale::unit), Exponentials.SINH.call(t), centre);
    Expr value =
        log
            ? centre.times(Exponentials.EXP.call(t))
            : either(open, Exprs.fma(u.minus(v), slope, widened), u);
    return Exprs.clamp(
        value, part.apply(scale -> scale.limit(false)), part.apply(scale -> scale.limit(true)));
  }

  private static Expr either(Expr condition, Expr ifSet, Expr ifZero) {
    return condition instanceof Expr.Constant known
        ? (known.value == 0 ? ifZero : ifSet)
        : Exprs.ifEqual(condition, 0, ifZero, ifSet);
  }
}
