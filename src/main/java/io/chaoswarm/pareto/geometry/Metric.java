package io.chaoswarm.pareto.geometry;

/** How far a point is from a query. */
public enum Metric {
  SQUARED,
  MANHATTAN,
  /** The squared distance in only those objectives in which the point is worse. */
  SQUARED_SHORTFALL,
  /** By how much the point is worse in its worst objective, which may be below 0. */
  WORST_SHORTFALL;

  /** The least that it can be within a box. A point is its own box. */
  double from(double[] query, double[] lowest, double[] highest) {
    double sum = this == WORST_SHORTFALL ? Double.NEGATIVE_INFINITY : 0;
    boolean bothWays = this == SQUARED || this == MANHATTAN;
    for (int k = 0; k < query.length; k++) {
      double gap = lowest[k] - query[k];
      if (this == WORST_SHORTFALL) {
        sum = Math.max(sum, gap);
      } else {
        gap = Math.max(0, bothWays ? Math.max(gap, query[k] - highest[k]) : gap);
        sum += this == MANHATTAN ? gap : gap * gap;
      }
    }
    return sum;
  }
}
