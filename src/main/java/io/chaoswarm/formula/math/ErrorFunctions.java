package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.polynomial;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Routine;

/** The error function and its complement. */
public final class ErrorFunctions {
  public static final Routine ERF = Routine.of("erf", ErrorFunctions::erf);
  public static final Routine ERFC = Routine.of("erfc", ErrorFunctions::erfc);

  /** Here the complement has underflowed. */
  private static final double FURTHEST = 27.5;

  /** erf(x) / x - 1 in x^2, for |x| up to 1. */
  private static final double[] NEAR_ZERO = {
    0.1283791670955126,
    -0.3761263890318375,
    0.11283791670954879,
    -0.026866170645076792,
    0.0052239776248180145,
    -0.000854832698083379,
    0.0001205533111164271,
    -1.4925595266831182e-05,
    1.6461000484121368e-06,
    -1.6350312701054695e-07,
    1.4659775274047436e-08,
    -1.1372848856791674e-09,
    5.957176147748911e-11
  };

  /**
   * (1 + 2x) exp(x^2) erfc(x) - 1 in (x - 4) / (x + 4), which is nearly constant (Shepherd and
   * Laframboise 1981).
   */
  private static final double[] SCALED = {
    0.2329951186255525,
    -0.13962111684056253,
    0.015379652102619558,
    0.06809705425469323,
    -0.10103906603629459,
    0.09373283499833023,
    -0.0663303658124095,
    0.03716751553777026,
    -0.01619773405599449,
    0.005031969975753176,
    -0.0007577732973669146,
    -0.00019925668432389153,
    0.00015062169704678355,
    -2.439924428312988e-05,
    -1.1222046316669005e-05,
    5.709784760966506e-06,
    2.9377854943443786e-07,
    -8.254699744871162e-07,
    7.471952780500971e-08,
    1.1005996198640057e-07,
    -1.799947545903142e-08,
    -1.4091982822555755e-08,
    1.868487385473519e-09,
    1.263782858042137e-09
  };

  private ErrorFunctions() {}

  private static Expr erf(Expr x) {
    return ifLess(x.abs(), 1, nearZero(x), timesSignOf(ONE.minus(tail(x)), x));
  }

  private static Expr erfc(Expr x) {
    Expr tail = tail(x);
    return ifLess(
        x.abs(), 0.5, ONE.minus(nearZero(x)), ifLess(x, 0, constant(2).minus(tail), tail));
  }

  private static Expr nearZero(Expr x) {
    return fma(x, polynomial(x.times(x), NEAR_ZERO), x);
  }

  /** The complement of |x|. */
  private static Expr tail(Expr argument) {
    Expr x = Exprs.clamp(argument.abs(), ZERO, constant(FURTHEST));
    Expr t = Wide.sum(x, constant(-4)).over(Wide.sum(x, constant(4))).rounded();
    Wide ratio = Wide.orderedSum(ONE, polynomial(t, SCALED)).over(Wide.sum(ONE, x.times(2)));
    Exponentials.Scaled power = Exponentials.wideExp(new Wide(x.negate(), ZERO).times(x));
    return Floats.scale(power.mantissa().times(ratio).rounded(), power.exponent());
  }
}
