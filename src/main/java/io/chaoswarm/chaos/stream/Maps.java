package io.chaoswarm.chaos.stream;

import io.chaoswarm.random.SplitMix64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The built-in maps, with the parameters that are usual in chaotic optimisation. They use only
 * exactly rounded operations, and no branches, which would keep their loops from being vectorised.
 */
public final class Maps {
  /** On multiples of 2^-52, which is where its orbits start, it has no rounding at all. */
  static final Dynamics ARNOLD =
      Dynamics.onUnitInterval(Maps::arnold).startingIn(0, 1, 0).withSecondVariable(0, 1);

  public static final Dynamics UNIFORM =
      Dynamics.onUnitInterval(Maps::uniform).withSecondVariable(0, 1);

  public static final Map<String, Dynamics> BY_NAME = Collections.unmodifiableMap(all());

  /** The golden ratio as an odd multiple of 2^-52, so that adding it visits every multiple. */
  private static final double GOLDEN_STEP = 0x9E3779B97F4A7L * 0x1p-52;

  private Maps() {}

  private static Map<String, Dynamics> all() {
    Map<String, Dynamics> maps = new LinkedHashMap<>();
    maps.put("logistic", Dynamics.onUnitInterval(Maps::logistic).avoiding(0.75));
    // A third of the starts in the unit square would diverge.
    maps.put(
        "henon",
        Dynamics.on(-1.2847, 1.2730, Maps::henon)
            .startingIn(-0.1, 0.1, 100)
            .withSecondVariable(-0.1, 0.1));
    maps.put("arnold", ARNOLD);
    maps.put("tent", Dynamics.onUnitInterval(Maps::tent));
    maps.put("sine", Dynamics.onUnitInterval(Maps::sine));
    maps.put("circle", Dynamics.onUnitInterval(Maps::circle));
    maps.put("chebyshev", Dynamics.on(-1, 1, Maps::chebyshev));
    maps.put("bernoulli", Dynamics.onUnitInterval(Maps::bernoulli));
    // These attractors reach from a map's largest value down to that value's image.
    maps.put("cubic", Dynamics.on(0.006134, 0.998816, Maps::cubic));
    maps.put("icmic", Dynamics.on(-1, 1, Maps::icmic));
    maps.put("piecewise", Dynamics.onUnitInterval(Maps::piecewise));
    maps.put("singer", Dynamics.on(0.020723, 0.996068, Maps::singer));
    maps.put("sinusoidal", Dynamics.on(0.487007, 0.919409, Maps::sinusoidal));
    maps.put("uniform", UNIFORM);
    return maps;
  }

  private static void logistic(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = 4 * x[i] * (1 - x[i]);
    }
  }

  private static void henon(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      double before = x[i];
      x[i] = 1 + y[i] - 1.4 * before * before;
      y[i] = 0.3 * before;
    }
  }

  private static void arnold(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = fraction(x[i] + y[i]);
      y[i] = fraction(x[i] + y[i]);
    }
  }

  /** Skewed, like the next, since a slope of 2 shifts out a bit each step and soon reaches 0. */
  private static void tent(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = Math.min(x[i] / 0.7, (1 - x[i]) / 0.3);
    }
  }

  private static void bernoulli(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      double piece = Math.floor(x[i] + 0.4);
      x[i] = (x[i] - 0.6 * piece) / (0.6 - 0.2 * piece);
    }
  }

  private static void piecewise(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      double folded = Math.min(x[i], 1 - x[i]);
      double piece = Math.floor(folded + 0.6);
      x[i] = (folded - 0.4 * piece) / (0.4 - 0.3 * piece);
    }
  }

  private static void sine(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = sinPi(x[i]);
    }
  }

  private static void circle(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = fraction(x[i] + 0.2 - 0.5 / (2 * Math.PI) * sinPi(2 * x[i]));
    }
  }

  /** cos(4 acos x), as the polynomial that it is. */
  private static void chebyshev(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      double square = x[i] * x[i];
      x[i] = 8 * square * (square - 1) + 1;
    }
  }

  private static void cubic(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = 2.595 * x[i] * (1 - x[i] * x[i]);
    }
  }

  private static void icmic(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = sinPi(2 / Math.PI / x[i]);
    }
  }

  private static void singer(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      double z = x[i];
      x[i] = 1.07 * z * (7.86 + z * (-23.31 + z * (28.75 - 13.302875 * z)));
    }
  }

  private static void sinusoidal(double[] x, double[] unused, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = 2.3 * x[i] * x[i] * sinPi(x[i]);
    }
  }

  /** The control: y counts, and x is that count scrambled, whatever it was before. */
  private static void uniform(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = fraction(y[i] + GOLDEN_STEP);
      x[i] = SplitMix64.unit(SplitMix64.mix(Double.doubleToRawLongBits(y[i])));
    }
  }

  private static double fraction(double x) {
    return x - Math.floor(x);
  }

  /** sin(pi x) to about 1e-15, from its series. StrictMath's takes ten times as long. */
  private static double sinPi(double x) {
    double turn = x - 2 * Math.floor(x / 2 + 0.25);
    double angle = Math.PI * Math.min(turn, 1 - turn);
    double square = angle * angle;
    double sum = 1 / 355687428096000.0 - square * (1 / 121645100408832000.0);
    sum = 1 / 6227020800.0 - square * (1 / 1307674368000.0 - square * sum);
    sum = 1 / 362880.0 - square * (1 / 39916800.0 - square * sum);
    sum = 1 / 120.0 - square * (1 / 5040.0 - square * sum);
    return angle * (1 - square * (1 / 6.0 - square * sum));
  }
}
