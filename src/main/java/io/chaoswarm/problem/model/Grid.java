package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.math.Rounding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The values of a stepped variable: {@code (first + k * step) / scale} for whole k from 0 to {@code
 * steps}. With a power of ten as the scale, the third step of 0.1 is 0.3 and not a hair beside it.
 */
public record Grid(double first, double step, double scale, double steps) {
  private static final double EXACT = 0x1p52;

  /** The grid from {@code lower} that stays within {@code upper}. */
  public static Grid of(double lower, double upper, double step) {
    BigDecimal first = BigDecimal.valueOf(lower).stripTrailingZeros();
    BigDecimal size = BigDecimal.valueOf(step).stripTrailingZeros();
    // The slack keeps the upper bound on a grid whose step, like 1/3, was rounded up.
    double steps =
        BigDecimal.valueOf(upper)
            .subtract(first)
            .divide(size, MathContext.DECIMAL128)
            .add(new BigDecimal("1e-9"))
            .setScale(0, RoundingMode.FLOOR)
            .doubleValue();
    int digits = Math.max(0, Math.max(first.scale(), size.scale()));
    double scale = BigDecimal.TEN.pow(digits).doubleValue();
    if (digits < 16 && (Math.abs(lower) + Math.abs(upper)) * scale < EXACT) {
      return new Grid(
          first.movePointRight(digits).doubleValue(),
          size.movePointRight(digits).doubleValue(),
          scale,
          steps);
    }
    return new Grid(lower, step, 1, steps);
  }

  /**
   * The value that is nearest to a number of the box, and never above {@code upper}.
   *
   * @param part gives a part of the grid, which may differ from one element of a vector to the next
   */
  static Expr nearest(Expr x, Expr upper, Function<ToDoubleFunction<Grid>, Expr> part) {
    Expr first = part.apply(Grid::first);
    Expr step = part.apply(Grid::step);
    Expr scale = part.apply(Grid::scale);
    Expr count = Rounding.ROUND.call(Exprs.fma(x, scale, first.negate()).over(step));
    Expr value =
        Exprs.fma(Exprs.clamp(count, Exprs.ZERO, part.apply(Grid::steps)), step, first).over(scale);
    // Adding zero turns -0 into 0.
    return Exprs.ifLess(value, upper, value, upper).plus(0);
  }
}
