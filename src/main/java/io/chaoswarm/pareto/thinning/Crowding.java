package io.chaoswarm.pareto.thinning;

import io.chaoswarm.pareto.geometry.Order;
import java.util.Arrays;

/**
 * The crowding distance (Deb et al. 2002): the scaled sides of the box between a point's
 * neighbours.
 */
public final class Crowding implements Worth {
  /** The most crowded point leaves, and the others are measured again. */
  public static final Thinning STEPWISE =
      (points, capacity) -> new Crowding(points).keep(points.length, capacity);

  /** All are measured once, as in NSGA-II. */
  public static final Thinning AT_ONCE =
      (points, capacity) -> {
        int[] kept = Arrays.copyOf(widestFirst(distances(points)), capacity);
        Arrays.sort(kept);
        return kept;
      };

  private final Chain[] chains;

  private Crowding(double[][] points) {
    chains = Chain.of(points);
  }

  /** Each point's distance; the points may be in any order. */
  public static double[] distances(double[][] points) {
    Crowding crowding = new Crowding(points);
    double[] distances = new double[points.length];
    Arrays.setAll(distances, crowding::of);
    return distances;
  }

  /** The indices by falling distance. */
  public static int[] widestFirst(double[] distances) {
    double[][] keys = new double[distances.length][];
    Arrays.setAll(keys, point -> new double[] {0 - distances[point]});
    return Order.by(keys, 0);
  }

  @Override
  public double of(int point) {
    double sum = 0;
    for (Chain chain : chains) {
      sum += chain.around(point);
    }
    return sum;
  }

  @Override
  public void remove(int point) {
    for (Chain chain : chains) {
      chain.remove(point);
    }
  }
}
