package io.chaoswarm.pareto.truncation;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.PointTree;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Keeps the points that add most to what a front dominates. With two objectives that is the exact
 * area. With more it is how nearly another point dominates them (Li, Yang and Liu 2014), which is
 * far cheaper than a volume and also drops points that are only just not dominated.
 */
public final class HypervolumeContribution {
  private HypervolumeContribution() {}

  public static int[] select(double[][] points, int[] arrivals, int capacity) {
    Chain[] chains = points[0].length == 2 ? Chain.of(points) : new Chain[0];
    return chains.length == 2
        ? new IncrementalTruncation(points.length, chains, point -> area(chains, point))
            .select(arrivals, capacity)
        : byLead(new Extent(points).shares(points), capacity);
  }

  private static double area(Chain[] chains, int point) {
    double area =
        chains[0].gap(point, chains[0].after(point)) * chains[1].gap(point, chains[1].after(point));
    return Double.isNaN(area) ? Double.POSITIVE_INFINITY : area;
  }

  /**
   * A lead only grows when a neighbour leaves, so it is measured again only when it is the lowest.
   */
  private static int[] byLead(double[][] shares, int capacity) {
    PointTree tree = new PointTree(shares);
    TournamentTree kept = new TournamentTree(shares.length);
    int[] neighbours = new int[shares.length];
    IntConsumer measure =
        point -> {
          PointTree.Nearest neighbour =
              tree.nearest(shares[point], Metric.SQUARED_SHORTFALL, point);
          neighbours[point] = neighbour.index();
          kept.put(point, neighbour.distance());
        };
    IntStream.range(0, shares.length).forEach(measure);
    for (int size = shares.length; size > capacity; ) {
      int point = kept.lowest();
      if (tree.holds(neighbours[point])) {
        tree.remove(point);
        kept.remove(point);
        size--;
      } else {
        measure.accept(point);
      }
    }
    return kept.indices();
  }
}
