package io.chaoswarm.engine.java;

import java.util.Map;

/**
 * The element of a region that a stage reads or writes: {@code first + sum(slope * counter)} in the
 * stage's first row, and {@code step} further in each row after it.
 *
 * @param slopes by the counter's place in the frame
 */
record Address(Region region, int first, Map<Integer, Integer> slopes, int step) {
  /** The region's first element in the first row. */
  static Address of(Region region, int step) {
    return new Address(region, 0, Map.of(), step);
  }

  /** Whether it holds one number for the whole stage. */
  boolean fixed() {
    return step == 0 && !region.perLane();
  }
}
