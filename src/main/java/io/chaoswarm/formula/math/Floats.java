package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.bits;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.Exprs.shift;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;

/** Small pieces of floating-point craft that several functions share. */
final class Floats {
  /** Adding this rounds a value below 2^51 to a whole number and leaves it in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** Rounds like {@link #ROUNDER}, and adds the bias of two exponents. */
  static final double TWO_EXPONENTS = ROUNDER + 2 * 1023;

  static final Expr INFINITY = constant(Double.POSITIVE_INFINITY);
  static final Expr NAN = constant(Double.NaN);

  private Floats() {}

  static Expr polynomial(Expr x, double[] coefficients) {
    Expr value = constant(coefficients[coefficients.length - 1]);
    for (int i = coefficients.length - 2; i >= 0; i--) {
      value = fma(value, x, constant(coefficients[i]));
    }
    return value;
  }

  /** The value, negated if the sign bit of {@code sign} is set. */
  static Expr timesSignOf(Expr value, Expr sign) {
    return apply(Op.XOR, value, apply(Op.AND, sign, bits(Long.MIN_VALUE)));
  }

  /** The nearest whole number, ties to even. */
  static Expr nearestWhole(Expr x) {
    Expr size = x.abs();
    return ifLess(size, 0x1p52, timesSignOf(size.plus(0x1p52).minus(0x1p52), x), x);
  }

  /** 2^k for a whole k from -1022 to 1023. */
  static Expr powerOfTwo(Expr k) {
    return shift(Op.SHIFT_LEFT, k.plus(ROUNDER + 1023), 52);
  }

  /** {@code value * 2^k} in two steps, so that it overflows and underflows only if it must. */
  static Expr scale(Expr value, Expr k) {
    return scale(value, k, k.plus(TWO_EXPONENTS));
  }

  /** The same where {@code k + TWO_EXPONENTS} is at hand. */
  static Expr scale(Expr value, Expr k, Expr biased) {
    Expr first = shift(Op.SHIFT_LEFT, fma(k, 0.5, constant(ROUNDER + 1023)), 52);
    return value
        .times(first)
        .times(apply(Op.SUBTRACT_BITS, shift(Op.SHIFT_LEFT, biased, 52), first));
  }
}
