package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.bits;
import static io.chaoswarm.formula.Exprs.detour;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.Exprs.shift;
import static io.chaoswarm.formula.math.Floats.polynomial;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;
import io.chaoswarm.formula.Routine;

/** Sine, cosine and tangent. */
public final class Trigonometry {
  private static final Routine HUGE_SIN = Routine.of("huge_sin", x -> sine(Angle.huge(x), 0));
  private static final Routine HUGE_COS = Routine.of("huge_cos", x -> sine(Angle.huge(x), 1));
  private static final Routine HUGE_TAN = Routine.of("huge_tan", x -> tangent(Angle.huge(x)));

  public static final Routine SIN =
      Routine.of("sin", x -> keepingZero(x, anySize(x, sine(Angle.quick(x), 0), HUGE_SIN)));
  public static final Routine COS =
      Routine.of("cos", x -> anySize(x, sine(Angle.quick(x), 1), HUGE_COS));
  public static final Routine TAN =
      Routine.of("tan", x -> keepingZero(x, anySize(x, tangent(Angle.precise(x)), HUGE_TAN)));

  /** sin(πx). Whole turns drop out exactly, so it takes half the work of {@link #SIN}. */
  public static final Routine SIN_PI = Routine.of("sinpi", Trigonometry::sineOfHalfTurns);

  /** sin(πr) / r in r^2, for |r| up to 1/2. */
  private static final double[] SIN_PI_SERIES = {
    Math.PI,
    -5.167712780049969,
    2.5501640398773007,
    -0.5992645293189447,
    0.0821458865731029,
    -0.007370430505916944,
    0.0004662998161898394,
    -2.1903497074626018e-05,
    7.697826768224191e-07
  };

  /** (sin(r) - r) / r^3 in r^2, for |r| up to π/4. */
  private static final double[] SIN_TAIL = {
    -0.16666666666666666,
    0.008333333333330918,
    -0.00019841269836712495,
    2.755731607868067e-06,
    -2.5051126876085338e-08,
    1.5917771759341917e-10
  };

  /** (cos(r) - 1) / r^2 in r^2, over the same interval. */
  private static final double[] COS_TAIL = {
    -0.5,
    0.041666666666666664,
    -0.0013888888888887378,
    2.4801587298736863e-05,
    -2.755731725679604e-07,
    2.087614315990944e-09,
    -1.1382408754153254e-11
  };

  private Trigonometry() {}

  private static Expr anySize(Expr x, Expr moderate, Routine huge) {
    return detour(x.abs(), Angle.MODERATE, moderate, huge, x);
  }

  /** Keeps the sign of a zero argument, which the reduction loses. */
  private static Expr keepingZero(Expr x, Expr value) {
    return ifEqual(x, ZERO, x, value);
  }

  /** The sine of the angle plus some more quarter turns. */
  private static Expr sine(Angle angle, int moreQuarters) {
    Expr quarters =
        moreQuarters == 0
            ? angle.quarters()
            : apply(Op.ADD_BITS, angle.quarters(), bits(moreQuarters));
    Expr r = angle.rest().high();
    Expr square = r.times(r);
    Expr sin = fma(r.times(square), polynomial(square, SIN_TAIL), r);
    Expr cos = fma(square, polynomial(square, COS_TAIL), ONE);
    return Floats.timesSignOf(ifOdd(quarters, cos, sin), shift(Op.SHIFT_LEFT, quarters, 62));
  }

  private static Expr sineOfHalfTurns(Expr x) {
    Expr size = x.abs();
    Expr counted = size.plus(0x1p52);
    // Larger numbers are whole already, and the sum above would round them.
    Expr r = size.minus(ifLess(size, 0x1p52, counted.minus(0x1p52), size));
    Expr odd = shift(Op.SHIFT_LEFT, counted, 63);
    Expr sine = Floats.timesSignOf(r.times(polynomial(r.times(r), SIN_PI_SERIES)), odd);
    // Adding 0 clears a zero's sign, so that it takes that of x as IEEE 754 asks.
    return Floats.timesSignOf(sine.plus(0), x);
  }

  private static Expr tangent(Angle angle) {
    Expr r = angle.rest().high();
    Expr low = angle.rest().low();
    Expr square = r.times(r);
    Expr cosLessOne = fma(square, polynomial(square, COS_TAIL), low.negate().times(r));
    Wide cos = Wide.orderedSum(ONE, cosLessOne);
    Wide sin =
        Wide.orderedSum(
            r, fma(r.times(square), polynomial(square, SIN_TAIL), low.times(cos.high())));
    Expr odd = angle.quarters();
    Wide above = new Wide(ifOdd(odd, cos.high(), sin.high()), ifOdd(odd, cos.low(), sin.low()));
    Wide below = new Wide(ifOdd(odd, sin.high(), cos.high()), ifOdd(odd, sin.low(), cos.low()));
    return Floats.timesSignOf(above.over(below).rounded(), shift(Op.SHIFT_LEFT, odd, 63));
  }

  /** Chooses by masking, since in scalar code a branch on the quadrant is unpredictable. */
  private static Expr ifOdd(Expr counted, Expr then, Expr otherwise) {
    Expr mask = apply(Op.SUBTRACT_BITS, ZERO, apply(Op.AND, counted, bits(1)));
    return apply(Op.XOR, otherwise, apply(Op.AND, mask, apply(Op.XOR, then, otherwise)));
  }
}
