package io.chaoswarm.pareto.truncation;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Order;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Points in the order of one objective, scaled to [0, 1], of which any may be present. */
final class Chain {
  static final int END = -1;

  private static final long SCRAMBLER = 0x9E3779B97F4A7C15L;

  /** From this many points on, sorting takes longer than waking a thread. */
  private static final int WORTH_A_THREAD = 1024;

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
    int[] varying =
        IntStream.range(0, points[0].length)
            .filter(k -> extent.lowest(k) < extent.highest(k))
            .toArray();
    Chain[] chains = new Chain[varying.length];
    int together = points.length < WORTH_A_THREAD ? chains.length : 1;
    Workers.share(chains.length, together, k -> chains[k] = new Chain(points, varying[k], extent));
    return chains;
  }

  /** A sorted front is in the order of its first objective, and with two in the other's reverse. */
  private static int[] order(double[][] points, int objective) {
    if (points[0].length > 2) {
      return scatteringTies(points, objective);
    }
    int[] order = new int[points.length];
    for (int place = 0; place < order.length; place++) {
      order[place] = objective == 0 ? place : order.length - 1 - place;
      if (place > 0 && points[order[place]][objective] < points[order[place - 1]][objective]) {
        return Order.by(points, objective);
      }
    }
    return order;
  }

  /**
   * Sorts by one objective, breaking ties by a hash. Points on a face of the front tie; ordered by
   * the first objective, the same two would always count as its ends and the rest as crowded.
   */
  private static int[] scatteringTies(double[][] points, int objective) {
    int[] order = Order.by(points, objective);
    for (int first = 0, end = 1; first < order.length; first = end++) {
      while (end < order.length
          && points[order[end]][objective] == points[order[first]][objective]) {
        end++;
      }
      if (end - first > 1) {
        int[] tied =
            Arrays.stream(order, first, end)
                .boxed()
                .sorted(
                    Comparator.comparingLong(point -> Arrays.hashCode(points[point]) * SCRAMBLER))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(tied, 0, order, first, tied.length);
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
