package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.detour;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.INFINITY;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Whole parts, signs and remainders. */
public final class Rounding {
  public static final Routine FLOOR = Routine.of("floor", Rounding::floor);
  public static final Routine CEIL = Routine.of("ceil", x -> floor(x.negate()).negate());

  /** Halves round away from zero. */
  public static final Routine ROUND = Routine.of("round", Rounding::round);

  public static final Routine SIGN =
      Routine.of("sign", x -> ifLess(ZERO, x, ONE, ifLess(x, ZERO, constant(-1), x)));

  /** The remainder with the divisor's sign, so that {@code -1 % 5} is 4. */
  public static final Routine MODULO = Routine.of("modulo", Rounding::modulo);

  private static final Routine HUGE_MODULO = Routine.of("huge_modulo", Rounding::hugeModulo);

  private Rounding() {}

  private static Expr floor(Expr x) {
    Expr nearest = Floats.nearestWhole(x);
    return ifLess(x, nearest, nearest.minus(1), nearest);
  }

  private static Expr round(Expr x) {
    Expr whole = floor(x.abs());
    return timesSignOf(whole.plus(ifLess(x.abs().minus(whole), 0.5, ZERO, ONE)), x);
  }

  private static Expr modulo(Expr a, Expr b) {
    Expr quotient = floor(a.over(b));
    Expr rest = fma(quotient.negate(), b, a);
    // The division may have rounded up to a whole number.
    Expr usual = ifLess(timesSignOf(rest, b), ZERO, fma(ONE.minus(quotient), b, a), rest);
    Expr magnitude = ifEqual(b.abs(), INFINITY, INFINITY, quotient.abs());
    return timesSignOf(detour(magnitude, 0x1p51, usual, HUGE_MODULO, a, b).abs(), b);
  }

  /** Long division in exact steps of 50 bits, since runtimes' own fmod fails at the extremes. */
  private static Expr hugeModulo(Expr a, Expr b) {
    Deque<Expr> divisors = new ArrayDeque<>(List.of(b.abs()));
    while (divisors.size() * 50 < Double.MAX_EXPONENT - Double.MIN_EXPONENT + 53) {
      divisors.push(divisors.element().times(0x1p50));
    }
    Expr size = a.abs();
    for (Expr divisor : divisors) {
      Expr nearest = size.over(divisor).plus(Floats.ROUNDER).minus(Floats.ROUNDER);
      Expr rest = fma(nearest.negate(), divisor, size);
      size = ifLess(size, divisor, size, ifLess(rest, ZERO, rest.plus(divisor), rest));
    }
    Expr rest = timesSignOf(size, a);
    return ifLess(timesSignOf(rest, b), ZERO, rest.plus(b), rest);
  }
}
