package io.chaoswarm.pareto.truncation;

import io.chaoswarm.pareto.geometry.Order;
import java.util.Arrays;

/**
 * The crowding distance (Deb et al. 2002): the scaled sides of the box between a point's
 * neighbours.
 */
public final class CrowdingDistance {
  private CrowdingDistance() {}

  /** Adds points in order of arrival, dropping the most crowded whenever the set overflows. */
  public static int[] selectStepwise(double[][] points, int[] arrivals, int capacity) {
    Chain[] chains = Chain.of(points);
    return new IncrementalTruncation(points.length, chains, point -> distance(chains, point))
        .select(arrivals, capacity);
  }

  /** Keeps the least crowded points, with all distances computed once. */
  public static int[] selectAtOnce(double[][] points, int capacity) {
    int[] kept = Arrays.copyOf(widestFirst(distances(points)), capacity);
    Arrays.sort(kept);
    return kept;
  }

  /** Each point's distance; the points may be in any order. */
  public static double[] distances(double[][] points) {
    Chain[] chains = Chain.of(points);
    for (Chain chain : chains) {
      for (int point = 0; point < points.length; point++) {
        chain.set(point, true);
      }
    }
    double[] distances = new double[points.length];
    Arrays.setAll(distances, point -> distance(chains, point));
    return distances;
  }

  /** The indices by falling distance. */
  public static int[] widestFirst(double[] distances) {
    return Order.of(Arrays.stream(distances).map(distance -> 0 - distance).toArray());
  }

  private static double distance(Chain[] chains, int point) {
    double sum = 0;
    for (Chain chain : chains) {
      sum += chain.gap(chain.before(point), chain.after(point));
    }
    return sum;
  }
}
