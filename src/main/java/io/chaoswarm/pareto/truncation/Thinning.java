package io.chaoswarm.pareto.truncation;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.PointTree;
import java.util.function.IntPredicate;

/** Drops the point that is nearest to another, until few enough are left. */
public final class Thinning {
  private final double[][] shares;
  private final Metric metric;
  private final PointTree tree;

  private Thinning(double[][] points, Metric metric) {
    this.metric = metric;
    shares = new Extent(points).shares(points);
    tree = new PointTree(shares);
  }

  /** Repeatedly drops the point that is closest to being dominated by another. */
  static int[] byLead(double[][] points, int capacity) {
    return new Thinning(points, Metric.SQUARED_SHORTFALL).select(capacity);
  }

  /** Repeatedly drops the point nearest to another (Zitzler, Laumanns and Thiele 2001). */
  public static int[] byDistance(double[][] points, int capacity) {
    return new Thinning(points, Metric.SQUARED).select(capacity);
  }

  /**
   * A distance only grows when a neighbour leaves, so it is measured again only when it is least.
   */
  private int[] select(int capacity) {
    TournamentTree kept = new TournamentTree(shares.length);
    PointTree.Nearest[] neighbours = tree.neighbours(metric);
    for (int point = 0; point < shares.length; point++) {
      kept.put(point, neighbours[point].distance());
    }
    for (int size = shares.length; size > capacity; ) {
      int point = kept.lowest();
      int neighbour = neighbours[point].index();
      if (tree.holds(neighbour)) {
        int leaving = metric == Metric.SQUARED ? moreCrowded(point, neighbour) : point;
        tree.remove(leaving);
        kept.remove(leaving);
        size--;
      } else {
        neighbours[point] = tree.nearest(shares[point], metric, point);
        kept.put(point, neighbours[point].distance());
      }
    }
    return kept.indices();
  }

  /** The two nearest points tie in a symmetric metric, so their next neighbours decide. */
  private int moreCrowded(int one, int other) {
    IntPredicate pair = point -> point == one || point == other;
    double own = tree.nearest(shares[one], metric, pair).distance();
    return tree.nearest(shares[other], metric, pair).distance() < own ? other : one;
  }
}
