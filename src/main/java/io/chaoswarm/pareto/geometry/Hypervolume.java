package io.chaoswarm.pareto.geometry;

import io.chaoswarm.random.SplitMix64;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The exact volume between some points and a corner. Two and three objectives take one sweep. More
 * are sliced into fewer, as in WFG (While, Bradstreet and Barone 2012).
 */
public final class Hypervolume {
  public static final int SAMPLES = 1_000_000;
  private static final long QUICK_STEPS = 200_000_000;

  private final double[] corner;
  private long stepsLeft;

  private Hypervolume(double[] corner, long mostSteps) {
    this.corner = corner;
    stepsLeft = mostSteps;
  }

  /** As {@link #of}, for a user's points, which are checked first. */
  public static double checked(double[][] front, double[] corner, long mostSteps) {
    double[][] points = PointChecks.checked("the front", front);
    PointChecks.checkWidth(points, "the hypervolume's point", corner);
    return of(
        points,
        PointChecks.checked("the hypervolume's point", new double[][] {corner})[0],
        mostSteps);
  }

  /**
   * The exact volume if that takes under about a second, and else a Monte Carlo estimate with a
   * fixed seed.
   */
  public static double exactOrEstimated(double[][] points, double[] corner) {
    double exact = of(points, corner, QUICK_STEPS);
    return Double.isNaN(exact) ? estimated(points, corner) : exact;
  }

  public static double estimated(double[][] points, double[] corner) {
    Extent extent = new Extent(points);
    SplitMix64 random = new SplitMix64(1);
    double[] sample = new double[corner.length];
    int covered = 0;
    for (int i = 0; i < SAMPLES; i++) {
      Arrays.setAll(sample, k -> corner[k] - random.next() * (corner[k] - extent.lowest(k)));
      covered += Arrays.stream(points).anyMatch(point -> Dominance.covers(point, sample)) ? 1 : 0;
    }
    return IntStream.range(0, corner.length)
        .mapToDouble(k -> Math.max(0, corner[k] - extent.lowest(k)))
        .reduce((double) covered / SAMPLES, (a, b) -> a * b);
  }

  /** The hypervolume, or NaN if it needs over {@code mostSteps} steps or is interrupted. */
  public static double of(double[][] points, double[] corner, long mostSteps) {
    double[][] inside =
        Arrays.stream(points)
            .filter(point -> IntStream.range(0, corner.length).allMatch(k -> point[k] < corner[k]))
            .toArray(double[][]::new);
    return inside.length == 0
        ? 0
        : new Hypervolume(corner, mostSteps).volume(inside, corner.length);
  }

  /** The points have the first {@code width} objectives. */
  private double volume(double[][] points, int width) {
    if (points.length == 1) {
      return box(points[0], width);
    } else if (width <= 3) {
      return swept(points, width);
    }
    double[][] front = Order.pick(points, Dominance.filter(points));
    int last = width - 1;
    front = Order.pick(front, Order.by(front, last));
    double volume = 0;
    for (int i = 0; i < front.length; i++) {
      stepsLeft -= (long) i * width;
      if (stepsLeft < 0 || Thread.currentThread().isInterrupted()) {
        return Double.NaN;
      }
      // What the earlier points cover of this one's box.
      double[][] shared = new double[i][last];
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < last; k++) {
          shared[j][k] = Math.max(front[i][k], front[j][k]);
        }
      }
      volume +=
          (corner[last] - front[i][last])
              * (box(front[i], last) - (i == 0 ? 0 : volume(shared, last)));
    }
    return volume;
  }

  private double box(double[] point, int width) {
    double volume = 1;
    for (int k = 0; k < width; k++) {
      volume *= corner[k] - point[k];
    }
    return volume;
  }

  /** Each point adds to the area of the last two objectives, from its first to the corner. */
  private double swept(double[][] points, int width) {
    Staircase stairs = new Staircase();
    int x = width - 2;
    int y = width - 1;
    double volume = 0;
    for (int index : Order.by(points, 0)) {
      double[] point = points[index];
      if (!stairs.covers(point[x], point[y])) {
        volume += stairs.add(point[x], point[y], corner[x], corner[y]) * box(point, x);
      }
    }
    return volume;
  }
}
