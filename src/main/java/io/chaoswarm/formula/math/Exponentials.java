package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.clamp;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.ROUNDER;
import static io.chaoswarm.formula.math.Floats.polynomial;
import static io.chaoswarm.formula.math.Floats.powerOfTwo;
import static io.chaoswarm.formula.math.Floats.scale;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;
import java.util.stream.IntStream;

/** The exponential and the hyperbolic functions. */
public final class Exponentials {
  public static final Routine EXP = Routine.of("exp", Exponentials::exp);
  public static final Routine EXPM1 = Routine.of("expm1", Exponentials::expm1);
  public static final Routine SINH = Routine.of("sinh", Exponentials::sinh);
  public static final Routine COSH = Routine.of("cosh", x -> halfSum(x.abs(), 1));
  public static final Routine TANH = Routine.of("tanh", Exponentials::tanh);

  static final double LN2_HIGH = 0.6931471805599453;
  static final double LN2_LOW = 2.3190468138462996e-17;

  /** Past this size the exponential is zero or infinite. */
  static final double SATURATED = 760;

  /** (e^r - 1 - r) / r^2 for |r| up to ln(2) / 2. */
  private static final double[] EXP_TAIL = {
    0.5,
    0.1666666666666667,
    0.04166666666666667,
    0.00833333333332612,
    0.0013888888888883737,
    0.00019841269874873975,
    2.480158732558584e-05,
    2.755725533255441e-06,
    2.7557273594799413e-07,
    2.510524515390137e-08,
    2.0914707069612355e-09
  };

  /** (sinh(x) - x) / x^3 in x^2, for |x| up to 1. */
  private static final double[] SINH_TAIL = {
    0.16666666666666666,
    0.008333333333333299,
    0.00019841269841324198,
    2.7557319191381816e-06,
    2.5052117695907823e-08,
    1.6057679623801638e-10,
    7.746178593018827e-13
  };

  /** (tanh(x) - x) / x^3 in x^2, for |x| up to 0.55. */
  private static final double[] TANH_TAIL = {
    -0.3333333333333333,
    0.1333333333333331,
    -0.05396825396822037,
    0.021869488534073906,
    -0.0088632354631468,
    0.0035921267699626346,
    -0.001455819097151351,
    0.0005899052969492733,
    -0.0002384727248015252,
    9.455133052924858e-05,
    -3.372080112046316e-05,
    7.874274345344419e-06
  };

  /** The value {@code mantissa * 2^exponent}. */
  record Scaled(Wide mantissa, Expr exponent) {
    Expr value() {
      return scale(mantissa.high(), exponent);
    }
  }

  private Exponentials() {}

  private static Expr exp(Expr argument) {
    Expr x = saturate(argument);
    Expr biased = fma(x, 1 / LN2_HIGH, constant(Floats.TWO_EXPONENTS));
    Expr k = biased.minus(Floats.TWO_EXPONENTS);
    Expr r = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, x));
    Expr square = r.times(r);
    // Even and odd powers apart: the same operations, in two chains of half the length.
    Expr tail =
        fma(
            polynomial(square, everyOther(EXP_TAIL, 1)),
            r,
            polynomial(square, everyOther(EXP_TAIL, 0)));
    return scale(fma(square, tail, r).plus(1), k, biased);
  }

  private static double[] everyOther(double[] coefficients, int first) {
    return IntStream.iterate(first, i -> i < coefficients.length, i -> i + 2)
        .mapToDouble(i -> coefficients[i])
        .toArray();
  }

  /** The exponential with a few bits to spare, at about twice the cost. */
  static Scaled wideExp(Wide argument) {
    Expr x = saturate(argument.high());
    Expr k = doublings(x);
    Wide reduced = Wide.sum(fma(k, -LN2_HIGH, x), fma(k, -LN2_LOW, argument.low()));
    Expr r = reduced.high();
    Wide head = Wide.orderedSum(ONE, r);
    Expr tail =
        fma(r.times(r), polynomial(r, EXP_TAIL), fma(reduced.low(), head.high(), head.low()));
    return new Scaled(Wide.orderedSum(head.high(), tail), k);
  }

  private static Expr expm1(Expr x) {
    // Beyond 40 either the 1 or the exponential is lost in the other's rounding.
    Scaled power = wideExp(new Wide(clamp(x, constant(-40), constant(SATURATED)), ZERO));
    Expr moderate =
        power.mantissa().scaled(powerOfTwo(power.exponent())).plus(constant(-1)).rounded();
    Expr small = fma(x.times(x), polynomial(x, EXP_TAIL), x);
    Expr large = ifLess(x, 40, moderate, power.value());
    return ifEqual(x, ZERO, x, ifLess(x.abs(), LN2_HIGH / 2, small, large));
  }

  private static Expr saturate(Expr x) {
    return clamp(x, constant(-SATURATED), constant(SATURATED));
  }

  private static Expr doublings(Expr x) {
    return fma(x, 1 / LN2_HIGH, constant(ROUNDER)).minus(ROUNDER);
  }

  /** (e^x + sign * e^-x) / 2 for x from 0 up. */
  private static Expr halfSum(Expr x, double sign) {
    Scaled power = wideExp(new Wide(x, ZERO));
    Expr k = power.exponent();
    Expr weight = powerOfTwo(ifLess(k, 100, k, constant(100)).times(-2)).times(sign);
    Wide inverse = new Wide(weight, ZERO).over(power.mantissa());
    return scale(power.mantissa().plus(inverse).rounded(), k.minus(1));
  }

  private static Expr sinh(Expr x) {
    Expr size = x.abs();
    return timesSignOf(ifLess(size, 1, oddSeries(size, SINH_TAIL), halfSum(size, -1)), x);
  }

  private static Expr tanh(Expr x) {
    Expr size = x.abs();
    Scaled power = wideExp(new Wide(clamp(size, ZERO, constant(25)).times(2), ZERO));
    Wide divisor = power.mantissa().scaled(powerOfTwo(power.exponent())).plus(ONE);
    Expr large = Wide.of(-2, 0).over(divisor).plus(ONE).rounded();
    return timesSignOf(ifLess(size, 0.55, oddSeries(size, TANH_TAIL), large), x);
  }

  private static Expr oddSeries(Expr x, double[] tail) {
    Expr square = x.times(x);
    return fma(x.times(square), polynomial(square, tail), x);
  }
}
