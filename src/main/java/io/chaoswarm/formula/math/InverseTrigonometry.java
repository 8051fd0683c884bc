package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.fma;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.polynomial;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;

/** Arc sine, arc cosine and arc tangent: each is a multiple of π/4 plus or minus a small arc. */
public final class InverseTrigonometry {
  public static final Routine ASIN = Routine.of("asin", InverseTrigonometry::asin);
  public static final Routine ACOS = Routine.of("acos", InverseTrigonometry::acos);
  public static final Routine ATAN = Routine.of("atan", x -> atan2(x, ONE));
  public static final Routine ATAN2 = Routine.of("atan2", InverseTrigonometry::atan2);

  /** (atan(u) - u) / u^3 in u^2, for |u| up to 0.5. */
  private static final double[] ATAN_TAIL = {
    -0.3333333333333333,
    0.19999999999999488,
    -0.14285714285599188,
    0.11111111100917376,
    -0.09090908620322523,
    0.07692294712540285,
    -0.06666435677235948,
    0.05879578429582425,
    -0.05240099507994713,
    0.04628024868570153,
    -0.03806653672057366,
    0.025006503566489507,
    -0.009215792047089858
  };

  /** (asin(u) - u) / u^3 in u^2, for |u| up to 0.5. */
  private static final double[] ASIN_TAIL = {
    0.16666666666666669,
    0.07499999999998433,
    0.04464285714635543,
    0.030381944138531247,
    0.02237217294214989,
    0.017352392720869973,
    0.013971212973552933,
    0.011479177415184906,
    0.01032281435018578,
    0.005457506718640358,
    0.01740087944269402,
    -0.014851887071247204,
    0.028757851367421566
  };

  private InverseTrigonometry() {}

  private static Expr asin(Expr x) {
    Expr size = x.abs();
    Expr eighths = ifLess(size, 0.5, ZERO, constant(2));
    Expr factor = ifLess(size, 0.5, ONE, constant(-2));
    return timesSignOf(eighthTurns(eighths, factor, smallArcSine(size)), x);
  }

  private static Expr acos(Expr x) {
    Expr size = x.abs();
    Expr eighths = ifLess(size, 0.5, constant(2), ifLess(x, ZERO, constant(4), ZERO));
    Expr factor = timesSignOf(ifLess(size, 0.5, constant(-1), constant(2)), x);
    return eighthTurns(eighths, factor, smallArcSine(size));
  }

  /** asin(size) below 0.5, and acos(size) / 2 from there on. */
  private static Wide smallArcSine(Expr size) {
    Expr square = ifLess(size, 0.5, size.times(size), fma(size, -0.5, constant(0.5)));
    Expr root = square.sqrt();
    Expr rootError =
        ifEqual(root, ZERO, ZERO, fma(root.negate(), root, square).over(root.times(2)));
    Expr u = ifLess(size, 0.5, size, root);
    Expr low = ifLess(size, 0.5, ZERO, rootError);
    return new Wide(u, fma(u.times(square), polynomial(square, ASIN_TAIL), low));
  }

  private static Expr atan2(Expr y, Expr x) {
    Expr run = x.abs();
    Expr rise = y.abs();
    Expr ratio = ifLess(run, rise, run, rise).over(ifLess(run, rise, rise, run));
    // Two zeros or two infinities would give NaN.
    Expr t = ifEqual(run, rise, ifEqual(run, ZERO, ZERO, ONE), ratio);

    Wide turned = new Wide(t.minus(1), ZERO).over(Wide.orderedSum(ONE, t));
    Expr u = ifLess(t, 0.5, t, turned.high());
    Expr square = u.times(u);
    Expr low = ifLess(t, 0.5, ZERO, turned.low());
    Wide arc = new Wide(u, fma(u.times(square), polynomial(square, ATAN_TAIL), low));

    Expr inOctant = ifLess(t, 0.5, ZERO, ONE);
    Expr inQuadrant = ifLess(run, rise, constant(2).minus(inOctant), inOctant);
    Expr eighths = ifLess(timesSignOf(ONE, x), ZERO, constant(4).minus(inQuadrant), inQuadrant);
    Expr factor = timesSignOf(ifLess(run, rise, constant(-1), ONE), x);
    return timesSignOf(eighthTurns(eighths, factor, arc), y);
  }

  /** {@code eighths * π/4 + factor * arc}. The first product is exact for 0 to 4 eighths. */
  private static Expr eighthTurns(Expr eighths, Expr factor, Wide arc) {
    Wide base = Wide.of(Angle.HALF_PI_HIGH / 2, Angle.HALF_PI_LOW / 2).scaled(eighths);
    return base.plus(arc.scaled(factor)).rounded();
  }
}
