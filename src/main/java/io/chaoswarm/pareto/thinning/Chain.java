package io.chaoswarm.pareto.thinning;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Order;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Points in the order of one objective, scaled to [0, 1], of which any may be present. */
final class Chain {
  static final int END = -1;

  private final double[] shares;
  private final int[] order;
  private final int[] places;
  private final BitSet present = new BitSet();

  private Chain(double[][] points, int objective, Extent extent) {
    order = order(points, objective);
    shares = new double[points.length];
    places = new int[points.length];
    for (int place = 0; place < order.length; place++) {
      shares[order[place]] = extent.share(objective, points[order[place]][objective]);
      places[order[place]] = place;
    }
  }

  /** One for each objective that is not constant, with no point present. */
  static Chain[] of(double[][] points) {
    Extent extent = new Extent(points);
    List<Chain> chains = new ArrayList<>();
    for (int k = 0; k < points[0].length; k++) {
      if (extent.lowest(k) < extent.highest(k)) {
        chains.add(new Chain(points, k, extent));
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

  void set(int point, boolean isPresent) {
    present.set(places[point], isPresent);
  }

  int before(int point) {
    return pointAt(present.previousSetBit(places[point] - 1));
  }

  int after(int point) {
    return pointAt(present.nextSetBit(places[point] + 1));
  }

  private int pointAt(int place) {
    return place < 0 ? END : order[place];
  }

  /** The distance from one point up to another, which is infinite past an end. */
  double gap(int from, int to) {
    return from == END || to == END ? Double.POSITIVE_INFINITY : shares[to] - shares[from];
  }
}
