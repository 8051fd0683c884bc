package io.chaoswarm.pareto.thinning;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Order;
import java.util.ArrayList;
import java.util.List;

/** Points in the order of one objective, scaled to [0, 1], from which any can be taken. */
final class Chain {
  private static final int END = -1;

  private final double[] shares;
  private final int[] before;
  private final int[] after;

  private Chain(double[][] points, int objective, Extent extent, int[] order) {
    shares = new double[points.length];
    before = new int[points.length];
    after = new int[points.length];
    for (int place = 0; place < order.length; place++) {
      int point = order[place];
      shares[point] = extent.share(objective, points[point][objective]);
      before[point] = place == 0 ? END : order[place - 1];
      after[point] = place + 1 == order.length ? END : order[place + 1];
    }
  }

  /** One for each objective that is not constant. */
  static Chain[] of(double[][] points) {
    Extent extent = new Extent(points);
    List<Chain> chains = new ArrayList<>();
    for (int k = 0; k < points[0].length; k++) {
      if (extent.lowest(k) < extent.highest(k)) {
        chains.add(new Chain(points, k, extent, order(points, k)));
      }
    }
    return chains.toArray(new Chain[0]);
  }

  /** A sorted front is in the order of its first objective, and with two in the other's reverse. */
  private static int[] order(double[][] points, int objective) {
    int[] order = new int[points.length];
    for (int place = 0; place < order.length; place++) {
      order[place] = objective == 0 ? place : order.length - 1 - place;
      if (place > 0 && points[order[place]][objective] < points[order[place - 1]][objective]) {
        return Order.by(points, objective);
      }
    }
    return order;
  }

  /** The distance between a point's neighbours, which is infinite at an end. */
  double around(int point) {
    return before[point] == END || after[point] == END
        ? Double.POSITIVE_INFINITY
        : shares[after[point]] - shares[before[point]];
  }

  /** The distance to the next point, or infinity. */
  double ahead(int point) {
    return after[point] == END ? Double.POSITIVE_INFINITY : shares[after[point]] - shares[point];
  }

  void remove(int point) {
    if (before[point] != END) {
      after[before[point]] = after[point];
    }
    if (after[point] != END) {
      before[after[point]] = before[point];
    }
  }
}
