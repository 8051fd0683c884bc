package io.chaoswarm.pareto;

import io.chaoswarm.pareto.truncation.CrowdingDistance;
import io.chaoswarm.pareto.truncation.Grid;
import io.chaoswarm.pareto.truncation.HypervolumeContribution;
import io.chaoswarm.pareto.truncation.Thinning;
import java.util.function.IntUnaryOperator;

/** Chooses which points stay when more are non-dominated than an archive holds. */
@FunctionalInterface
public interface Truncation {
  /**
   * The indices, in rising order, of {@code capacity} points.
   *
   * @param points minimised objective values, in rising order of the first
   * @param arrivals a different number for each point, which is lower for those found earlier
   */
  int[] select(double[][] points, int[] arrivals, int capacity);

  /** Adds points one at a time, each time dropping the least crowding distance, as in SMPSO. */
  static Truncation crowding() {
    return CrowdingDistance::selectStepwise;
  }

  /** Keeps the points of largest crowding distance, computed once for all, as in NSGA-II. */
  static Truncation crowdingAtOnce() {
    return (points, arrivals, capacity) -> CrowdingDistance.selectAtOnce(points, capacity);
  }

  /**
   * Keeps the points that add most to the hypervolume. With more than two objectives that is
   * estimated from how nearly another point dominates each.
   */
  static Truncation contribution() {
    return HypervolumeContribution::select;
  }

  /** One of the two points that are nearest to each other leaves, again and again, as in SPEA2. */
  static Truncation nearestNeighbour() {
    return (points, arrivals, capacity) -> Thinning.byDistance(points, capacity);
  }

  /**
   * Drops random points of the fullest cells of a grid, but no objective's minimum.
   *
   * @param divisions the cells along each objective
   * @param below draws a whole number from 0 to before its argument
   */
  static Truncation grid(int divisions, IntUnaryOperator below) {
    return (points, arrivals, capacity) -> new Grid(points, divisions).select(capacity, below);
  }
}
