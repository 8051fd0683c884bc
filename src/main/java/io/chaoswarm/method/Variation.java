package io.chaoswarm.method;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import java.util.stream.IntStream;

/** Simulated binary crossover and polynomial mutation, in their bounded forms (Deb and Agrawal). */
final class Variation {
  static final Setting<Double> MUTATION =
      Setting.number(
          "mutation", -1, -1, 1, "how likely a coordinate mutates; below 0, one in the dimension");
  static final Setting<Integer> MUTATION_INDEX = index("mutation_index", "mutation");
  static final Setting<Integer> CROSSOVER_INDEX = index("crossover_index", "crossover");

  /** Powers go through exp and log, which is half the work of ^ and exact enough for a step. */
  private static final Rule POLYNOMIAL_MUTATION =
      Rule.step(
              "u = rand()",
              "down = u <= 0.5",
              "near = 2*if(down, u, 1 - u)",
              "room = if(down, x - lower, upper - x)/(upper - lower)",
              "share = 1 - exp(log(near + (1 - near)*exp(power*log(1 - room)))/power)",
              "x = x + if(down, -share, share)*(upper - lower)")
          .wall("clamp");

  private final int dimension;
  private final double chance;
  private final double logOfMiss;
  private final Rule mutation;

  Variation(int dimension, double chance, int mutationIndex) {
    this.dimension = dimension;
    this.chance = chance < 0 ? 1.0 / dimension : chance;
    logOfMiss = StrictMath.log1p(-this.chance);
    mutation = POLYNOMIAL_MUTATION.with("power", mutationIndex + 1);
  }

  private static Setting<Integer> index(String key, String what) {
    return Setting.whole(key, 20, 0, 1000, "the higher, the smaller the steps of a " + what);
  }

  /**
   * One child of two parents, such as {@code x[a]} and {@code x[b]}, where {@code crossed} holds,
   * and else a copy of the first. Half of the coordinates are crossed. The children's distance is
   * that of the parents times a spread, which is cut off where a child would leave the box.
   */
  static Rule crossover(String own, String other, String crossed, int index) {
    return Rule.step(
            "own = " + own,
            "mate = " + other,
            "half = abs(own - mate)/2",
            "middle = (own + mate)/2",
            "side = rand()",
            "up = side < 0.25",
            "reach = if(up, upper - middle, middle - lower)",
            "share = half/reach",
            "u = rand()*(2 - " + wholePower("share", index + 1) + ")",
            "spread = exp(log(min(u, 2 - u))*if(u <= 1, inverse, -inverse))",
            "x = if("
                + crossed
                + " and side < 0.5 and half > 0, middle + if(up, half, -half)*spread, own)")
        .wall("clamp")
        .with("inverse", 1.0 / (index + 1));
  }

  /** A power by squaring, which takes a fifth of the work of exp and log. */
  private static String wholePower(String base, int exponent) {
    return exponent == 1
        ? base
        : "(" + wholePower(base, exponent / 2) + ")^2" + (exponent % 2 == 0 ? "" : "*" + base);
  }

  /** Mutates each coordinate of some points with the chance. One draw skips those that stay. */
  Rule mutation(int[] points, RandomStream random) {
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder coordinates = IntStream.builder();
    long cells = (long) points.length * dimension;
    for (long cell = skip(random); cell < cells; cell += 1 + skip(random)) {
      owners.add(points[(int) (cell / dimension)]);
      coordinates.add((int) (cell % dimension));
    }
    return mutation.at(owners.build().toArray(), coordinates.build().toArray());
  }

  private long skip(RandomStream random) {
    double skipped =
        chance == 0 ? Double.MAX_VALUE : StrictMath.log1p(-random.uniform()) / logOfMiss;
    return (long) Math.min(0x1p60, skipped);
  }
}
