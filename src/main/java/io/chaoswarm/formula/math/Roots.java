package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.INFINITY;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;

/** The cube root, and the root of a sum of two squares. */
public final class Roots {
  public static final Routine CBRT = Routine.of("cbrt", Roots::cbrt);
  public static final Routine HYPOT = Routine.of("hypot", Roots::hypot);

  private Roots() {}

  /** One step of Newton's method from an estimate, so that a perfect cube has its exact root. */
  private static Expr cbrt(Expr x) {
    Expr size = ifLess(x.abs(), 1, x.abs().times(0x1p300), x.abs());
    Expr estimate = Exponentials.EXP.call(Logarithms.LOG.call(size).times(1.0 / 3));
    Wide quotient = new Wide(size, ZERO).over(new Wide(estimate, ZERO).times(estimate));
    Expr root = fma(quotient.high().minus(estimate).plus(quotient.low()), 1.0 / 3, estimate);
    Expr signed = timesSignOf(ifLess(x.abs(), 1, root.times(0x1p-100), root), x);
    return ifLess(ZERO, size, ifLess(size, INFINITY, signed, x), x);
  }

  private static Expr hypot(Expr x, Expr y) {
    Expr sum = x.abs().plus(y.abs());
    Expr factor =
        ifLess(sum, 0x1p-400, constant(0x1p600), ifLess(sum, 0x1p400, ONE, constant(0x1p-600)));
    Expr a = x.times(factor);
    Expr b = y.times(factor);
    Expr value = fma(a, a, b.times(b)).sqrt().over(factor);
    return ifEqual(x.abs(), INFINITY, INFINITY, ifEqual(y.abs(), INFINITY, INFINITY, value));
  }
}
