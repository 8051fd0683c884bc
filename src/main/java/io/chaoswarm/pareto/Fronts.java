package io.chaoswarm.pareto;

import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.pareto.truncation.CrowdingDistance;
import io.chaoswarm.pareto.truncation.Grid;

/** What a method for several objectives selects by. Points are rows of finite, minimised values. */
public final class Fronts {
  private Fronts() {}

  /** Non-dominated sorting: 0 for a point that none dominates, 1 if only those do, and so on. */
  public static int[] ranks(double[][] points) {
    return Dominance.ranks(points);
  }

  /** Each point's crowding distance (Deb et al. 2002), which is infinite at the ends. */
  public static double[] crowdingDistances(double[][] points) {
    return CrowdingDistance.distances(points);
  }

  /** The indices of the points in the least occupied cells of a grid over their range. */
  public static int[] sparsestCells(double[][] points, int divisions) {
    return new Grid(points, divisions).loneliest();
  }
}
