package io.chaoswarm.chaos.stream;

import io.chaoswarm.chaos.stream.MapFamily.Parameter;
import io.chaoswarm.random.SplitMix64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The built-in maps, whose parameters are by default those usual in chaotic optimisation. They use
 * only exactly rounded operations, and no branches, which would keep their loops from being
 * vectorised.
 */
public final class Maps {
  /** On multiples of 2^-52, which is where its orbits start, it has no rounding at all. */
  static final Dynamics ARNOLD =
      Dynamics.onUnitInterval(Maps::arnold).startingIn(0, 1, 0).withSecondVariable(0, 1);

  public static final Dynamics UNIFORM =
      Dynamics.onUnitInterval(Maps::uniform).withSecondVariable(0, 1);

  public static final Map<String, MapFamily> BY_NAME = Collections.unmodifiableMap(all());

  /** The golden ratio as an odd multiple of 2^-52, so that adding it visits every multiple. */
  private static final double GOLDEN_STEP = 0x9E3779B97F4A7L * 0x1p-52;

  private Maps() {}

  private static Map<String, MapFamily> all() {
    Map<String, MapFamily> maps = new LinkedHashMap<>();
    maps.put(
        "logistic",
        MapFamily.of(
            "r", 4, 2.8, 4, r -> Dynamics.onUnitInterval(logistic(r)).avoiding(1 - 1 / r)));
    maps.put(
        "henon",
        new MapFamily(
            List.of(new Parameter("a", 1.4, 1, 1.42), new Parameter("b", 0.3, 0, 0.3)),
            // A third of the starts in the unit square would diverge.
            at ->
                Dynamics.on(-1.2847, 1.2730, henon(at[0], at[1]))
                    .startingIn(-0.1, 0.1, 100)
                    .withSecondVariable(-0.1, 0.1)));
    maps.put("arnold", new MapFamily(List.of(), none -> ARNOLD));
    maps.put(
        "tent", MapFamily.of("peak", 0.7, 0.05, 0.95, peak -> Dynamics.onUnitInterval(tent(peak))));
    maps.put(
        "sine", MapFamily.of("height", 1, 0.7, 1, height -> Dynamics.onUnitInterval(sine(height))));
    maps.put(
        "circle",
        new MapFamily(
            List.of(new Parameter("a", 0.5, 0, 5), new Parameter("b", 0.2, 0, 1)),
            at -> Dynamics.onUnitInterval(circle(at[0], at[1]))));
    maps.put(
        "chebyshev",
        MapFamily.of("order", 4, 1.1, 6, order -> Dynamics.on(-1, 1, chebyshev(order))));
    maps.put(
        "bernoulli",
        MapFamily.of(
            "lambda", 0.4, 0.05, 0.95, lambda -> Dynamics.onUnitInterval(bernoulli(lambda))));
    // These attractors reach from a map's largest value down to that value's image.
    maps.put(
        "cubic",
        MapFamily.of("rho", 2.595, 1.8, 2.598, rho -> Dynamics.on(0.006134, 0.998816, cubic(rho))));
    maps.put("icmic", MapFamily.of("a", 2, 0.5, 6, a -> Dynamics.on(-1, 1, icmic(a))));
    maps.put(
        "piecewise",
        MapFamily.of("P", 0.4, 0.02, 0.48, p -> Dynamics.onUnitInterval(piecewise(p))));
    maps.put(
        "singer",
        MapFamily.of("mu", 1.07, 0.9, 1.073, mu -> Dynamics.on(0.020723, 0.996068, singer(mu))));
    maps.put(
        "sinusoidal",
        MapFamily.of("a", 2.3, 1.9, 2.32, a -> Dynamics.on(0.487007, 0.919409, sinusoidal(a))));
    maps.put("uniform", new MapFamily(List.of(), none -> UNIFORM));
    return maps;
  }

  private static void arnold(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = fraction(x[i] + y[i]);
      y[i] = fraction(x[i] + y[i]);
    }
  }

  private static Dynamics.Step logistic(double r) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = r * x[i] * (1 - x[i]);
      }
    };
  }

  private static Dynamics.Step henon(double a, double b) {
    return (x, y, from, to) -> {
      for (int i = from; i < to; i++) {
        double before = x[i];
        x[i] = 1 + y[i] - a * before * before;
        y[i] = b * before;
      }
    };
  }

  /** Skewed, like the next, since a slope of 2 shifts out a bit each step and soon reaches 0. */
  private static Dynamics.Step tent(double peak) {
    double rest = decimal(1 - peak);
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = Math.min(x[i] / peak, (1 - x[i]) / rest);
      }
    };
  }

  private static Dynamics.Step bernoulli(double lambda) {
    double first = decimal(1 - lambda);
    double narrower = decimal(first - lambda);
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        double piece = Math.floor(x[i] + lambda);
        x[i] = (x[i] - first * piece) / (first - narrower * piece);
      }
    };
  }

  private static Dynamics.Step piecewise(double p) {
    double rest = decimal(1 - p);
    double narrower = decimal(2 * p - 0.5);
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        double folded = Math.min(x[i], 1 - x[i]);
        double piece = Math.floor(folded + rest);
        x[i] = (folded - p * piece) / (p - narrower * piece);
      }
    };
  }

  private static Dynamics.Step sine(double height) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = height * sinPi(x[i]);
      }
    };
  }

  private static Dynamics.Step circle(double a, double b) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = fraction(x[i] + b - a / (2 * Math.PI) * sinPi(2 * x[i]));
      }
    };
  }

  /** cos(order acos x). The usual order is written as its polynomial, which is far quicker. */
  private static Dynamics.Step chebyshev(double order) {
    if (order != 4) {
      return (x, unused, from, to) ->
          IntStream.range(from, to)
              .forEach(i -> x[i] = StrictMath.cos(order * StrictMath.acos(x[i])));
    }
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        double square = x[i] * x[i];
        x[i] = 8 * square * (square - 1) + 1;
      }
    };
  }

  private static Dynamics.Step cubic(double rho) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = rho * x[i] * (1 - x[i] * x[i]);
      }
    };
  }

  private static Dynamics.Step icmic(double a) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = sinPi(a / Math.PI / x[i]);
      }
    };
  }

  private static Dynamics.Step singer(double mu) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        double z = x[i];
        x[i] = mu * z * (7.86 + z * (-23.31 + z * (28.75 - 13.302875 * z)));
      }
    };
  }

  private static Dynamics.Step sinusoidal(double a) {
    return (x, unused, from, to) -> {
      for (int i = from; i < to; i++) {
        x[i] = a * x[i] * x[i] * sinPi(x[i]);
      }
    };
  }

  /** Rounds away what binary arithmetic adds, so that 1 - 0.7 is the 0.3 of a paper. */
  private static double decimal(double value) {
    return Math.rint(value * 1e14) / 1e14;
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
