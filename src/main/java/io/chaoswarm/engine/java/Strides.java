package io.chaoswarm.engine.java;

/** Copies numbers that lie evenly apart. */
final class Strides {
  private static final int LANES = Frame.LANES;

  private Strides() {}

  /** The JIT compiler drops the checks of an index only where its stride is a constant. */
  static void copy(
      double[] from, int source, int fromStep, double[] to, int target, int toStep, int count) {
    if (fromStep == 1 && toStep == 1) {
      System.arraycopy(from, source, to, target, count);
    } else if (fromStep == 1) {
      for (int i = 0; i < count; i++) {
        to[target + i * LANES] = from[source + i];
      }
    } else if (toStep == 1) {
      for (int i = 0; i < count; i++) {
        to[target + i] = from[source + i * LANES];
      }
    } else {
      for (int i = 0; i < count; i++) {
        to[target + i * LANES] = from[source + i * LANES];
      }
    }
  }
}
