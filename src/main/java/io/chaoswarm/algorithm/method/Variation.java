package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.support.Powers;

/** Simulated binary crossover and polynomial mutation, in their bounded forms (Deb and Agrawal). */
final class Variation {
  static final Setting MUTATION =
      Setting.number(
          "mutation", -1, -1, 1, "how likely a coordinate mutates; below 0, one in the dimension");
  static final Setting MUTATION_INDEX = index("mutation_index", "mutation");
  static final Setting CROSSOVER_INDEX = index("crossover_index", "crossover");

  private final Box box;
  private final double chance;
  private final double logOfMiss;
  private final int mutationPower;

  Variation(Box box, double chance, int mutationIndex) {
    this.box = box;
    this.chance = chance < 0 ? 1.0 / box.dimension() : chance;
    logOfMiss = StrictMath.log1p(-this.chance);
    mutationPower = mutationIndex + 1;
  }

  private static Setting index(String key, String what) {
    return Setting.whole(key, 20, 0, 1000, "the higher, the smaller the steps of a " + what);
  }

  /**
   * The next coordinate after {@code d} that mutates, or the dimension. One draw skips the others.
   */
  int nextMutated(int d, Dice dice) {
    double skipped = chance == 0 ? box.dimension() : Powers.log(1 - dice.next()) / logOfMiss;
    return (int) Math.min(box.dimension(), d + 1 + skipped);
  }

  double mutated(int d, double x, Dice dice) {
    double width = box.width(d);
    if (width == 0) {
      return x;
    }
    double u = dice.next();
    boolean down = u <= 0.5;
    double near = down ? 2 * u : 2 * (1 - u);
    double room = (down ? x - box.lower(d) : box.upper(d) - x) / width;
    double step =
        1 - Powers.root(near + (1 - near) * Powers.whole(1 - room, mutationPower), mutationPower);
    return box.clamp(d, x + (down ? -step : step) * width);
  }

  void mutate(double[] point, Dice dice) {
    for (int d = nextMutated(-1, dice); d < point.length; d = nextMutated(d, dice)) {
      point[d] = mutated(d, point[d], dice);
    }
  }

  /** Turns copies of two parents into their children. Half of the coordinates are crossed. */
  void cross(double[] one, double[] other, int index, Dice dice) {
    for (int d = 0; d < one.length; d++) {
      double choice = dice.next();
      if (choice < 0.5 && one[d] != other[d]) {
        double low = Math.min(one[d], other[d]);
        double high = Math.max(one[d], other[d]);
        double half = (high - low) / 2;
        double u = dice.next();
        double below =
            box.clamp(d, low + half - half * spread(u, half, low - box.lower(d), index + 1));
        double above =
            box.clamp(d, low + half + half * spread(u, half, box.upper(d) - high, index + 1));
        one[d] = choice < 0.25 ? below : above;
        other[d] = choice < 0.25 ? above : below;
      }
    }
  }

  /** The children's distance over the parents', cut off where a child would leave the box. */
  private static double spread(double u, double half, double room, int power) {
    double scaled = u * (2 - Powers.whole(room == 0 ? 1 : half / (half + room), power));
    return Powers.root(scaled <= 1 ? scaled : 1 / (2 - scaled), power);
  }
}
