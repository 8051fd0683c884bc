package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.NAN;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;

/** The inverse hyperbolic functions, each as log(1 + y) of a y that loses no digits. */
public final class InverseHyperbolics {
  public static final Routine ASINH = Routine.of("asinh", InverseHyperbolics::asinh);
  public static final Routine ACOSH = Routine.of("acosh", InverseHyperbolics::acosh);
  public static final Routine ATANH = Routine.of("atanh", InverseHyperbolics::atanh);

  /** From here on both asinh and acosh are log(2x), and soon x^2 would overflow. */
  private static final double LARGE = 0x1p100;

  private InverseHyperbolics() {}

  private static Expr asinh(Expr x) {
    Expr size = x.abs();
    Expr square = size.times(size);
    return timesSignOf(logOf(size, size.plus(square.over(fma(size, size, ONE).sqrt().plus(1)))), x);
  }

  private static Expr acosh(Expr x) {
    Expr above = x.minus(1);
    return ifLess(x, 1, NAN, logOf(x, above.plus(fma(above, above, above.times(2)).sqrt())));
  }

  private static Expr logOf(Expr size, Expr y) {
    return Logarithms.LOG1P
        .call(ifLess(size, LARGE, y, size))
        .plus(ifLess(size, LARGE, ZERO, constant(Exponentials.LN2_HIGH)));
  }

  private static Expr atanh(Expr x) {
    Expr size = x.abs();
    Expr twice = size.times(2);
    Expr ratio = size.over(ONE.minus(size));
    Expr y = ifLess(size, 0.5, fma(twice, ratio, twice), ratio.times(2));
    return ifLess(ONE, size, NAN, timesSignOf(Logarithms.LOG1P.call(y).times(0.5), x));
  }
}
