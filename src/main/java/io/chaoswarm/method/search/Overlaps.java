package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;

/**
 * Which variables interact with a heavier group. Two overlapping groups of like weight undo each
 * other's steps when they are searched apart, and may even drive each other away from the optimum.
 */
final class Overlaps implements Stateful {
  /**
   * Overlapping groups are merged if the lighter one's effect exceeds this many times the heavier
   * one's effect per variable.
   */
  private static final double STRONG = 8;

  /** For each variable, a member of a heavier group that it interacts with. */
  private int[] neighbours;

  /**
   * For each variable, the effect above which its group is merged with its neighbour's; infinite
   * without one.
   */
  private double[] thresholds;

  Overlaps(int dimension) {
    neighbours = new int[dimension];
    thresholds = new double[dimension];
    clear();
  }

  void clear() {
    Arrays.fill(thresholds, Double.POSITIVE_INFINITY);
  }

  /** Records the variables outside a group that interact with it. */
  void add(int[] group, double effect, int[] partners) {
    double threshold = STRONG * effect / group.length;
    for (int variable : partners) {
      if (threshold < thresholds[variable]) {
        thresholds[variable] = threshold;
        neighbours[variable] = group[0];
      }
    }
  }

  /** A member of each heavier group that this one is best searched with. */
  int[] boundTo(int[] group, double effect) {
    return Arrays.stream(group)
        .filter(variable -> effect > thresholds[variable])
        .map(variable -> neighbours[variable])
        .distinct()
        .toArray();
  }

  @Override
  public void state(State state) {
    neighbours = state.counts("neighbours", neighbours);
    thresholds = state.numbers("thresholds", thresholds);
  }
}
