package io.chaoswarm.formula.math;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;
import static io.chaoswarm.formula.Exprs.constant;
import static io.chaoswarm.formula.Exprs.ifEqual;
import static io.chaoswarm.formula.Exprs.ifLess;
import static io.chaoswarm.formula.math.Floats.INFINITY;
import static io.chaoswarm.formula.math.Floats.NAN;
import static io.chaoswarm.formula.math.Floats.polynomial;
import static io.chaoswarm.formula.math.Floats.timesSignOf;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Routine;

/**
 * The gamma function and the logarithm of its size, by Stirling's series in twice the precision.
 */
public final class Gamma {
  /** Named as in OpenCL C. */
  public static final Routine GAMMA = Routine.of("tgamma", Gamma::gamma);

  public static final Routine LOG_GAMMA = Routine.of("lgamma", Gamma::logGamma);

  /** Smaller arguments are raised by this much, since the series is too coarse for them. */
  private static final int SHIFT = 10;

  /** Below this size the function is 1/x. */
  private static final double TINY = 0x1p-70;

  /** Past this the logarithm overflows. */
  private static final double LARGEST = 2.5599833278516e305;

  /** B(2k) / (2k (2k - 1)), of the Bernoulli numbers. */
  private static final double[] STIRLING = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360_360,
    1.0 / 156,
    -3617.0 / 122_400,
    43_867.0 / 244_188,
    -174_611.0 / 125_400
  };

  private Gamma() {}

  private static Expr gamma(Expr x) {
    Wide log = wideLogGamma(Exprs.clamp(x, constant(-0x1p53), constant(200)));
    Expr low = ifLess(log.high().abs(), Exponentials.SATURATED, log.low(), ZERO);
    Expr size = Exponentials.wideExp(new Wide(log.high(), low)).value();
    Expr sine = Trigonometry.SIN_PI.call(x);
    Expr negative = ifLess(ZERO, sine.abs(), timesSignOf(size, sine), NAN);
    return ifLess(x.abs(), TINY, ONE.over(x), ifLess(x, 0, negative, size));
  }

  private static Expr logGamma(Expr x) {
    Expr value = ifEqual(x, 1, ZERO, ifEqual(x, 2, ZERO, wideLogGamma(x).high()));
    Expr atPole = ifLess(ZERO, x, value, ifEqual(x, Floats.nearestWhole(x), INFINITY, value));
    return ifLess(constant(LARGEST), x, INFINITY, atPole);
  }

  /** For x below 0 by reflection: gamma(x) gamma(-x) = -pi / (x sin(pi x)). */
  private static Wide wideLogGamma(Expr x) {
    Expr size = x.abs();
    Wide rising = Wide.sum(size, ONE);
    for (int k = 2; k < SHIFT; k++) {
      rising = rising.times(Wide.sum(size, constant(k)));
    }
    Wide divisor = ifBelow(size, SHIFT, rising.times(size), new Wide(ONE, ZERO));
    Wide sine = new Wide(Trigonometry.SIN_PI.call(size).abs(), ZERO).times(size);
    Wide reflected = divisor.times(Wide.of(Math.PI, 1.2246467991473532e-16)).over(sine);
    Wide log =
        stirling(Wide.sum(size, ifLess(size, SHIFT, constant(SHIFT), ZERO)))
            .plus(log(ifBelow(x, -TINY, reflected, divisor)).scaled(constant(-1)));
    return log.scaled(ifLess(x, -TINY, constant(-1), ONE)).normalised();
  }

  /** (z - 1/2) (log z - 1) + (log(2 pi) - 1) / 2, and the series in 1 / z. */
  private static Wide stirling(Wide z) {
    Expr inverse = ONE.over(z.high());
    Expr series = inverse.times(polynomial(inverse.times(inverse), STIRLING));
    return z.plus(constant(-0.5))
        .times(log(z).plus(constant(-1)))
        .plus(Wide.of(0.4189385332046727, 1.6728209650585413e-17))
        .plus(series);
  }

  private static Wide log(Wide x) {
    return Logarithms.wideLog(x.high()).plus(x.low().over(x.high()));
  }

  private static Wide ifBelow(Expr x, double limit, Wide then, Wide otherwise) {
    return new Wide(
        ifLess(x, limit, then.high(), otherwise.high()),
        ifLess(x, limit, then.low(), otherwise.low()));
  }
}
