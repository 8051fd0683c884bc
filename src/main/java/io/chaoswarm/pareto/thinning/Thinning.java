package io.chaoswarm.pareto.thinning;

/** Chooses among points of which none dominates another. They come in rising order. */
@FunctionalInterface
public interface Thinning {
  /**
   * The indices, in rising order, of as many as fit; there are more points than that.
   *
   * @param arrivals a different number for each point, which is lower for those found earlier
   */
  int[] keep(double[][] points, int[] arrivals, int capacity);
}
