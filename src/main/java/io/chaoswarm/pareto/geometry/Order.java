package io.chaoswarm.pareto.geometry;

import java.util.Arrays;

/** Sorts points without moving them. */
public final class Order {
  private Order() {}

  /** The indices by one objective, then by those after it; of equals, the lower index first. */
  public static int[] by(double[][] points, int objective) {
    // The JDK sorts only plain numbers fast, so each index rides in the last bits of its key.
    long indexBits = -1L >>> Long.numberOfLeadingZeros(points.length | 1);
    long[] keys = new long[points.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(points[i][objective]);
      keys[i] = ((bits ^ ((bits >> 63) & Long.MAX_VALUE)) & ~indexBits) | i;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    int first = 0;
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) (keys[i] & indexBits);
      if (i + 1 == keys.length || ((keys[i] ^ keys[i + 1]) & ~indexBits) != 0) {
        if (i > first) {
          sortExactly(points, objective, order, first, i + 1);
        }
        first = i + 1;
      }
    }
    return order;
  }

  private static void sortExactly(
      double[][] points, int objective, int[] order, int first, int end) {
    int width = points[0].length;
    Integer[] close = new Integer[end - first];
    Arrays.setAll(close, i -> order[first + i]);
    Arrays.sort(
        close, (a, b) -> Arrays.compare(points[a], objective, width, points[b], objective, width));
    for (int i = first; i < end; i++) {
      order[i] = close[i - first];
    }
  }

  /** The points at some indices. */
  public static double[][] pick(double[][] points, int[] indices) {
    double[][] picked = new double[indices.length][];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = points[indices[i]];
    }
    return picked;
  }
}
