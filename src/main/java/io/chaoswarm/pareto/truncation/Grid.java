package io.chaoswarm.pareto.truncation;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A grid of equal cells over the range of some points, to measure crowding. */
public final class Grid {
  private final double[][] points;

  /** The members of each occupied cell. */
  private final List<int[]> cells = new ArrayList<>();

  public Grid(double[][] points, int divisions) {
    this.points = points;
    double[][] places = new Extent(points).shares(points);
    for (double[] place : places) {
      for (int k = 0; k < place.length; k++) {
        place[k] = Math.min(divisions - 1, (int) (place[k] * divisions));
      }
    }
    int[] order = Order.by(places, 0);
    for (int first = 0, end = 1; first < order.length; end++) {
      if (end == order.length || !Arrays.equals(places[order[first]], places[order[end]])) {
        cells.add(Arrays.copyOfRange(order, first, end));
        first = end;
      }
    }
  }

  /** The members of the least occupied cells. */
  public int[] loneliest() {
    int fewest = cells.stream().mapToInt(cell -> cell.length).min().orElseThrow();
    return cells.stream()
        .filter(cell -> cell.length == fewest)
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /**
   * Drops random members of the fullest cells, but no objective's minimum, and returns the others.
   *
   * @param below draws a whole number from 0 to before its argument
   */
  public int[] select(int capacity, IntUnaryOperator below) {
    BitSet minima = minima(capacity);
    // Each member's key is its cell's occupancy when it would be dropped, plus a random
    // tie-breaker. An objective's minimum gets 0, so that it is kept.
    double[][] turns = new double[points.length][];
    for (int[] cell : cells) {
      int[] shuffled = cell.clone();
      int level = cell.length;
      for (int left = cell.length; left > 0; left--) {
        int drawn = below.applyAsInt(left);
        int member = shuffled[drawn];
        shuffled[drawn] = shuffled[left - 1];
        double lot = below.applyAsInt(1 << 20) * 0x1p-20;
        turns[member] = new double[] {minima.get(member) ? 0 : level-- + lot};
      }
    }
    int[] kept = Arrays.copyOf(Order.by(turns, 0), capacity);
    Arrays.sort(kept);
    return kept;
  }

  private BitSet minima(int most) {
    BitSet minima = new BitSet();
    for (int k = 0; k < points[0].length && minima.cardinality() < most; k++) {
      int least = 0;
      for (int point = 1; point < points.length; point++) {
        least = points[point][k] < points[least][k] ? point : least;
      }
      minima.set(least);
    }
    return minima;
  }
}
