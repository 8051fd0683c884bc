package io.chaoswarm.pareto.thinning;

/** Chooses among points of which none dominates another. They come in rising order. */
@FunctionalInterface
public interface Thinning {
  /** The indices, in rising order, of as many as fit; there are more points than that. */
  int[] keep(double[][] points, int capacity);
}
