package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Dice;

/** Pairs of chaotic numbers: both variables of the Arnold map, or two streams of any other. */
@FunctionalInterface
public interface Pairs {
  /** Two numbers in [0, 1]. */
  record Pair(double x, double y) {}

  Pair next();

  static Pairs of(Dynamics map, Dice dice) {
    if (map.equals(Maps.ARNOLD)) {
      Streams orbit = Streams.of(map, dice, 0, 1);
      return () -> new Pair(orbit.next(0), orbit.second(0));
    }
    Streams two = Streams.of(map, dice, 0, 2);
    return () -> new Pair(two.next(0), two.next(1));
  }

  /** The same, but the Arnold map starts at a given point, and no guard breaks its cycles. */
  static Pairs from(Pair start, Dynamics map, Dice dice) {
    if (!map.equals(Maps.ARNOLD)) {
      return of(map, dice);
    }
    double[] x = {start.x()};
    double[] y = {start.y()};
    return () -> {
      map.step().apply(x, y, 0, 1);
      return new Pair(x[0], y[0]);
    };
  }
}
