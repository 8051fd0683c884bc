package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Box;
import java.util.Arrays;

/** Carries values in (0, 1) into a region and back, for a stretch of neighbouring coordinates. */
final class Carrier {
  /** A stretch fills vector loops, yet its arrays stay in the first-level cache. */
  private static final int FEWEST_COORDINATES = 64;

  private static final int MOST_COORDINATES = 512;

  /** Fewer numbers than this are not worth a second thread. */
  static final int NUMBERS_PER_TASK = 1 << 16;

  private final double[] lower;
  private final double[] width;
  private final double[] lowest;
  private final double[] highest;
  private final double[] point;
  private boolean crossesWall;

  /** Points that the region puts outside the box are clamped to it. */
  Carrier(Box region, Box box, int first, int count) {
    lower = new double[count];
    width = new double[count];
    lowest = new double[count];
    highest = new double[count];
    point = new double[count];
    for (int i = 0; i < count; i++) {
      lower[i] = region.lower(first + i);
      width[i] = region.width(first + i);
      lowest[i] = box.lower(first + i);
      highest[i] = box.upper(first + i);
      crossesWall |= lower[i] < lowest[i] || region.upper(first + i) > highest[i];
    }
  }

  /** Where the stretches for so many threads start, then the dimension. No result depends on it. */
  static int[] stretches(int dimension, int threads) {
    int count =
        Math.max(
            (dimension + MOST_COORDINATES - 1) / MOST_COORDINATES,
            Math.min(threads, dimension / FEWEST_COORDINATES));
    int[] starts = new int[count + 1];
    Arrays.setAll(starts, stretch -> (int) ((long) dimension * stretch / count));
    return starts;
  }

  /** The point at these shares of the region. The array is reused by the next call. */
  double[] pointAt(double[] shares) {
    for (int i = 0; i < point.length; i++) {
      point[i] = lower[i] + width[i] * shares[i];
    }
    if (crossesWall) {
      for (int i = 0; i < point.length; i++) {
        point[i] = Math.min(Math.max(point[i], lowest[i]), highest[i]);
      }
    }
    return point;
  }

  /** The reverse, clamped to [0, 1], for a whole position. A width of 0 may give NaN. */
  double[] sharesOf(double[] position, int first) {
    System.arraycopy(position, first, point, 0, point.length);
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.min(Math.max((point[i] - lower[i]) / width[i], 0), 1);
    }
    return point;
  }
}
