package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.ROUNDER;

import io.chaoswarm.formula.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * An angle as a whole number of quarter turns and a rest of at most about π/4.
 *
 * @param quarters a value whose two lowest bits count the quarter turns
 */
record Angle(Expr quarters, Wide rest) {
  /** Up to this size, three doubles of π/2 are enough. */
  static final double MODERATE = 0x1p40;

  static final double HALF_PI_HIGH = Math.PI / 2;
  static final double HALF_PI_LOW = 6.123233995736766e-17;
  private static final double HALF_PI_LOWEST = -1.4973849048591698e-33;

  private static final int DIGIT_BITS = 48;
  private static final int DIGITS_USED = 5;

  /** The first digits of 2/π in base 2^48. */
  private static final long[] TWO_OVER_PI = {
    0xA2F9836E4E44L,
    0x1529FC2757D1L,
    0xF534DDC0DB62L,
    0x95993C439041L,
    0xFE5163ABDEBBL,
    0xC561B7246E3AL,
    0x424DD2E00649L,
    0x2EEA09D1921CL,
    0xFE1DEB1CB129L,
    0xA73EE88235F5L,
    0x2EBB4484E99CL,
    0x7026B45F7E41L,
    0x3991D6398353L,
    0x39F49C845F8BL,
    0xBDF9283B1FF8L,
    0x97FFDE05980FL,
    0xEF2F118B5A0AL,
    0x6D1F6D367ECFL,
    0x27CB09B74F46L,
    0x3F669E5FEA2DL,
    0x7527BAC7EBE5L,
    0xF17B3D0739F7L,
    0x8A5292EA6BFBL,
    0x5FB11F8D5D08L,
    0x56033046FC7BL
  };

  /** A moderate angle, with a rest of one double. */
  static Angle quick(Expr x) {
    Expr quarters = quartersIn(x);
    Expr count = quarters.minus(ROUNDER);
    Expr rest = fma(count, -HALF_PI_LOWEST, fma(count, -HALF_PI_LOW, fma(count, -HALF_PI_HIGH, x)));
    return new Angle(quarters, new Wide(rest, ZERO));
  }

  /** A moderate angle, with a rest of two doubles. */
  static Angle precise(Expr x) {
    Expr quarters = quartersIn(x);
    Expr count = quarters.minus(ROUNDER);
    Wide correction = Wide.of(-HALF_PI_LOW, -HALF_PI_LOWEST).times(count);
    return new Angle(quarters, correction.plus(fma(count, -HALF_PI_HIGH, x)).normalised());
  }

  private static Expr quartersIn(Expr x) {
    return fma(x, 2 / Math.PI, constant(ROUNDER));
  }

  /**
   * An angle of any size, by the idea of Payne and Hanek: leading digits of 2/π only add whole
   * turns to a huge x, so they are skipped.
   */
  static Angle huge(Expr x) {
    Expr[] digits = new Expr[TWO_OVER_PI.length];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = constant((double) TWO_OVER_PI[i]);
    }
    Expr scaled = x;
    for (int skip = 16; skip > 0; skip /= 2) {
      Expr size = scaled.abs();
      // From this size on, x stays a multiple of 4 when the skipped digits are divided out.
      double enough = Math.scalb(1.0, 54 + DIGIT_BITS * skip);
      for (int i = 0; i + skip < digits.length; i++) {
        digits[i] = ifLess(size, enough, digits[i], digits[i + skip]);
      }
      scaled = ifLess(size, enough, scaled, scaled.times(Math.scalb(1.0, -DIGIT_BITS * skip)));
    }
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < DIGITS_USED; i++) {
      Expr digit = digits[i].times(Math.scalb(1.0, -DIGIT_BITS * (i + 1)));
      Expr product = scaled.times(digit);
      terms.add(product);
      terms.add(fma(scaled, digit, product.negate()));
    }
    return ofQuarterTurns(terms);
  }

  /** Sums the terms modulo 4 in three fixed-point limbs, so that cancellation loses nothing. */
  private static Angle ofQuarterTurns(List<Expr> terms) {
    Expr coarse = ZERO;
    Expr middle = ZERO;
    Expr fine = ZERO;
    for (Expr term : terms) {
      Expr inTurn = fma(Floats.nearestWhole(term.times(0.25)), -4, term);
      Expr first = inTurn.plus(ROUNDER * 0x1p-44).minus(ROUNDER * 0x1p-44);
      Expr left = inTurn.minus(first);
      Expr second = left.plus(ROUNDER * 0x1p-88).minus(ROUNDER * 0x1p-88);
      coarse = coarse.plus(first);
      middle = middle.plus(second);
      fine = fine.plus(left.minus(second));
    }
    Expr quarters = coarse.plus(ROUNDER);
    Wide fraction = Wide.sum(coarse.minus(quarters.minus(ROUNDER)), middle).plus(fine);
    return new Angle(quarters, fraction.times(Wide.of(HALF_PI_HIGH, HALF_PI_LOW)).normalised());
  }
}
