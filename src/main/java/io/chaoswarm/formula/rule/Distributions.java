package io.chaoswarm.formula.rule;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Exponentials.EXP;
import static io.chaoswarm.formula.math.Logarithms.LOG;
import static io.chaoswarm.formula.math.Trigonometry.COS;
import static io.chaoswarm.formula.math.Trigonometry.SIN;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.math.Rounding;
import java.util.List;
import java.util.function.Supplier;

/** A rule's random draws, as expressions of uniform numbers from [0, 1). */
final class Distributions {
  /** The gamma function's argument is raised by this before Stirling's series applies. */
  private static final int STIRLING_SHIFT = 8;

  private Distributions() {}

  /** By the method of Box and Muller. */
  static Expr normal(Supplier<Expr> uniform) {
    Expr radius = LOG.call(ONE.minus(uniform.get())).times(-2).sqrt();
    return radius.times(COS.call(uniform.get().times(2 * Math.PI)));
  }

  static Expr cauchy(Supplier<Expr> uniform) {
    Expr angle = uniform.get().minus(0.5).times(Math.PI);
    return SIN.call(angle).over(COS.call(angle));
  }

  /** A step of a Levy flight by Mantegna's method (1994), for an index between 0 and 2. */
  static Expr levy(Expr beta, Supplier<Expr> uniform) {
    Expr logOfScale =
        logGamma(beta.plus(1))
            .plus(LOG.call(SIN.call(beta.times(Math.PI / 2)).over(beta)))
            .minus(logGamma(beta.plus(1).times(0.5)))
            .minus(beta.minus(1).times(StrictMath.log(2) / 2));
    Expr above = normal(uniform);
    Expr below = LOG.call(normal(uniform).abs());
    return above.times(EXP.call(logOfScale.minus(below).over(beta)));
  }

  /** To about 1e-11, for positive numbers. */
  private static Expr logGamma(Expr x) {
    Expr product = x;
    for (int k = 1; k < STIRLING_SHIFT; k++) {
      product = product.times(x.plus(k));
    }
    Expr z = x.plus(STIRLING_SHIFT);
    Expr square = ONE.over(z.times(z));
    Expr series = square.times(-1.0 / 1680).plus(1.0 / 1260);
    series = series.times(square).minus(1.0 / 360).times(square).plus(1.0 / 12).over(z);
    return z.minus(0.5)
        .times(LOG.call(z))
        .minus(z)
        .plus(StrictMath.log(2 * Math.PI) / 2)
        .plus(series)
        .minus(LOG.call(product));
  }

  /** A whole number from {@code from} to {@code to}, both included. */
  static Expr whole(Expr from, Expr to, Expr uniform) {
    Expr first = Rounding.CEIL.call(from);
    Expr last = Rounding.FLOOR.call(to);
    Expr drawn = first.plus(Rounding.FLOOR.call(uniform.times(last.minus(first).plus(1))));
    // Single precision may round the product up.
    return ifLess(last, drawn, last, drawn);
  }

  /**
   * One of the particles from 1 to {@code count} that are not taken.
   *
   * @param taken in rising order, which the new one joins
   */
  static Expr other(List<Expr> taken, Expr count, Expr uniform) {
    Expr drawn = whole(ONE, count.minus(taken.size()), uniform);
    for (Expr skipped : taken) {
      drawn = drawn.plus(ifLess(drawn, skipped, ZERO, constant(1)));
    }
    Expr carried = drawn;
    for (int k = 0; k < taken.size(); k++) {
      Expr present = taken.set(k, ifLess(carried, taken.get(k), carried, taken.get(k)));
      carried = ifLess(carried, present, present, carried);
    }
    taken.add(carried);
    return drawn;
  }
}
