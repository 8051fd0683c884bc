package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.bits;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.Exprs.shift;
import static io.chaoswarm.formula.math.Exponentials.LN2_HIGH;
import static io.chaoswarm.formula.math.Exponentials.LN2_LOW;
import static io.chaoswarm.formula.math.Floats.INFINITY;
import static io.chaoswarm.formula.math.Floats.NAN;
import static io.chaoswarm.formula.math.Floats.nearestWhole;
import static io.chaoswarm.formula.math.Floats.polynomial;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;
import io.chaoswarm.formula.Routine;

/** Logarithms and powers. Both use log(m) = 2 atanh(s) with s = (m - 1) / (m + 1). */
public final class Logarithms {
  public static final Routine LOG = Routine.of("log", Logarithms::log);
  public static final Routine LOG10 =
      Routine.of("log10", x -> inBase(x, Wide.of(0.4342944819032518, 1.098319650216765e-17)));
  public static final Routine LOG2 =
      Routine.of("log2", x -> inBase(x, Wide.of(1.4426950408889634, 2.0355273740931033e-17)));
  public static final Routine LOG1P = Routine.of("log1p", Logarithms::log1p);
  public static final Routine POW = Routine.of("pow", Logarithms::pow);

  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long FRACTION_BITS = (1L << 52) - 1;

  /** (2 atanh(s) - 2s) / s^3 in s^2, for |s| up to 0.1716. */
  private static final double[] AFTER_LINEAR = {
    0.666666666666667,
    0.3999999999989889,
    0.28571428626253836,
    0.22222211089379496,
    0.1818289243253687,
    0.15331611722055008,
    0.14617807153417325
  };

  /** (2 atanh(s) - 2s - 2s^3 / 3) / s^5 in s^2, over the same interval. */
  private static final double[] AFTER_CUBIC = {
    0.4,
    0.2857142857142937,
    0.22222222221652765,
    0.18181818336099848,
    0.1538459488700718,
    0.1333480879881234,
    0.11706126464563398,
    0.11724327060846747
  };

  /** A positive value as {@code mantissa * 2^exponent}, the mantissa within a factor √2 of 1. */
  private record Parts(Expr mantissa, Expr exponent) {}

  private Logarithms() {}

  /** {@code base^exponent}, by multiplication where that is as accurate as {@link #POW}. */
  public static Expr power(Expr base, Expr exponent) {
    if (exponent instanceof Expr.Constant known) {
      Expr square = base.times(base);
      if (known.value == 1) {
        return base;
      } else if (known.value == 2) {
        return square;
      } else if (known.value == 3) {
        return square.times(base);
      } else if (known.value == 4) {
        return square.times(square);
      } else if (known.value == -1) {
        return ONE.over(base);
      } else if (known.value == 0.5) {
        return ifEqual(base, INFINITY.negate(), INFINITY, base.sqrt().abs());
      }
    }
    return POW.call(base, exponent);
  }

  private static Parts parts(Expr x) {
    Expr normal = ifLess(x, Double.MIN_NORMAL, x.times(0x1p54), x);
    Expr moved = apply(Op.ADD_BITS, normal, bits(ONE_BITS - ROOT_HALF_BITS));
    Expr fraction = apply(Op.AND, moved, bits(FRACTION_BITS));
    Expr biased = apply(Op.OR, shift(Op.SHIFT_RIGHT, moved, 52), constant(0x1p52));
    Expr bias = ifLess(x, Double.MIN_NORMAL, constant(0x1p52 + 1023 + 54), constant(0x1p52 + 1023));
    return new Parts(apply(Op.ADD_BITS, fraction, bits(ROOT_HALF_BITS)), biased.minus(bias));
  }

  private static Expr log(Expr x) {
    Parts parts = parts(x);
    Expr f = parts.mantissa().minus(1);
    Expr s = f.over(f.plus(2));
    Expr square = s.times(s);
    // 2s equals f - sf, which keeps the rounding of s out of the leading term.
    Expr tail = fma(square, polynomial(square, AFTER_LINEAR), f.negate());
    Expr small = fma(s, tail, parts.exponent().times(LN2_LOW));
    return withSpecialCases(x, fma(parts.exponent(), LN2_HIGH, f.plus(small)));
  }

  static Wide wideLog(Expr x) {
    Parts parts = parts(x);
    Expr f = parts.mantissa().minus(1);
    Wide s = new Wide(f, ZERO).over(Wide.orderedSum(constant(2), f));
    Wide square = s.times(s);
    Expr afterCubic = square.high().times(polynomial(square.high(), AFTER_CUBIC));
    Wide tail = square.times(s).times(Wide.of(2.0 / 3, 3.700743415417188e-17).plus(afterCubic));
    Wide whole = Wide.of(LN2_HIGH, LN2_LOW).times(parts.exponent());
    return whole.plus(s.scaled(constant(2))).plus(tail).normalised();
  }

  private static Expr inBase(Expr x, Wide inverseLogOfBase) {
    return withSpecialCases(x, wideLog(x).times(inverseLogOfBase).rounded());
  }

  private static Expr log1p(Expr x) {
    Wide sum = Wide.sum(ONE, x);
    Expr value = log(sum.high()).plus(sum.low().over(sum.high()));
    return ifEqual(x, ZERO, x, withSpecialCases(sum.high(), value));
  }

  private static Expr withSpecialCases(Expr x, Expr logarithm) {
    return ifLess(
        ZERO,
        x,
        ifEqual(x, INFINITY, INFINITY, logarithm),
        ifEqual(x, ZERO, INFINITY.negate(), NAN));
  }

  /** Special cases follow {@link StrictMath#pow}. */
  private static Expr pow(Expr x, Expr y) {
    Expr size = x.abs();
    Wide log = wideLog(size);
    Wide product = new Wide(withSpecialCases(size, log.high()), log.low()).times(y);
    Expr low = ifLess(product.high().abs(), Exponentials.SATURATED, product.low(), ZERO);
    Exponentials.Scaled power = Exponentials.wideExp(new Wide(product.high(), low));
    Expr positive = power.value();

    Expr half = y.times(0.5);
    Expr ofWhole = ifEqual(nearestWhole(half), half, positive, Floats.timesSignOf(positive, x));
    Expr ofFraction = ifLess(x, ZERO, ifEqual(size, INFINITY, positive, NAN), positive);
    return ifEqual(y, ZERO, ONE, ifEqual(nearestWhole(y), y, ofWhole, ofFraction));
  }
}
