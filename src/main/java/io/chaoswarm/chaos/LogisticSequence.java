package io.chaoswarm.chaos;

import io.chaoswarm.engine.Threefry;

/** The logistic map {@code z = 4z(1 - z)}, started afresh wherever rounding would trap it. */
public final class LogisticSequence {
  private static final double TOO_CLOSE = 1e-9;

  private final long seed;
  private long starts;
  private double z;

  public LogisticSequence(long seed) {
    this.seed = seed;
  }

  /** The next value, which is between 0 and 1. */
  public double next() {
    z = 4 * z * (1 - z);
    // 0 and 0.75 are fixed points, and 1 leads to 0.
    while (z < TOO_CLOSE || z > 1 - TOO_CLOSE || Math.abs(z - 0.75) < TOO_CLOSE) {
      z = 0.01 + 0.98 * Threefry.uniform(seed, Threefry.Purpose.CHAOS.key(starts++), 0, 0);
    }
    return z;
  }
}
