package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;

import io.chaoswarm.formula.Expr;

/** A value kept as the unrounded sum of two doubles, for steps where 53 bits are too few. */
record Wide(Expr high, Expr low) {
  static Wide of(double high, double low) {
    return new Wide(constant(high), constant(low));
  }

  /** The exact sum. */
  static Wide sum(Expr a, Expr b) {
    Expr sum = a.plus(b);
    Expr bPart = sum.minus(a);
    return new Wide(sum, a.minus(sum.minus(bPart)).plus(b.minus(bPart)));
  }

  /** The exact sum, when {@code large} is zero or no smaller in size than {@code small}. */
  static Wide orderedSum(Expr large, Expr small) {
    Expr sum = large.plus(small);
    return new Wide(sum, large.minus(sum).plus(small));
  }

  Wide plus(Wide other) {
    Wide sum = sum(high, other.high);
    return new Wide(sum.high, sum.low.plus(low.plus(other.low)));
  }

  Wide plus(Expr other) {
    Wide sum = sum(high, other);
    return new Wide(sum.high, sum.low.plus(low));
  }

  Wide times(Wide other) {
    Wide product = times(other.high);
    return new Wide(product.high, fma(high, other.low, product.low));
  }

  Wide times(Expr factor) {
    Expr product = high.times(factor);
    return new Wide(product, fma(low, factor, fma(high, factor, product.negate())));
  }

  /** The product with a power of two or its negative, which needs no correction. */
  Wide scaled(Expr factor) {
    return new Wide(high.times(factor), low.times(factor));
  }

  Wide over(Wide divisor) {
    Expr quotient = high.over(divisor.high);
    Expr minusQuotient = quotient.negate();
    Expr rest = fma(minusQuotient, divisor.low, fma(minusQuotient, divisor.high, high).plus(low));
    return new Wide(quotient, rest.over(divisor.high));
  }

  /** The same value with as much of it as possible in the high part. */
  Wide normalised() {
    return orderedSum(high, low);
  }

  Expr rounded() {
    return high.plus(low);
  }
}
