package io.chaoswarm.pareto;

import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.PointTree;
import io.chaoswarm.pareto.truncation.CrowdingDistance;
import io.chaoswarm.pareto.truncation.Grid;
import java.util.Arrays;

/** What a method for several objectives selects by. Points are rows of finite, minimised values. */
public final class Fronts {
  private Fronts() {}

  /**
   * Non-dominated sorting: rank 0 for non-dominated points, 1 for those dominated only by rank 0,
   * and so on.
   */
  public static int[] ranks(double[][] points) {
    return Dominance.ranks(points);
  }

  /** Each point's crowding distance (Deb et al. 2002), which is infinite at the ends. */
  public static double[] crowdingDistances(double[][] points) {
    return CrowdingDistance.distances(points);
  }

  /**
   * Each point's shift-based density estimate (Li, Yang and Liu 2014): the distance to its nearest
   * other, in only those objectives in which that one is worse, with all scaled to the unit cube.
   * It is 0 for a dominated point, and infinite for a lone one.
   */
  public static double[] shiftedDistances(double[][] points) {
    if (points.length == 0) {
      return new double[0];
    }
    PointTree tree = new PointTree(new Extent(points).shares(points));
    return Arrays.stream(tree.neighbours(Metric.SQUARED_SHORTFALL))
        .mapToDouble(nearest -> Math.sqrt(nearest.distance()))
        .toArray();
  }

  /** The indices of the points in the least occupied cells of a grid over their range. */
  public static int[] sparsestCells(double[][] points, int divisions) {
    return new Grid(points, divisions).loneliest();
  }
}
