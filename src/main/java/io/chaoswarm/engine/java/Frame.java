package io.chaoswarm.engine.java;

/** One thread's view of the tile it is working on. Generated stages read these fields. */
final class Frame {
  /** Particles in a tile. */
  static final int LANES = 16;

  static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);

  /** The places in {@link #arrays}; a formula's tables follow. */
  static final int STATE = 0;

  static final int SCRATCH = 1;
  static final int SHARED = 2;
  static final int FIRST_TABLE = 3;

  /** Large arrays start on a cache line, so after their header these elements fill that line. */
  static final int ALIGNMENT = 6;

  final double[][] arrays;
  final int[] counters;

  /** Where the tile starts in the state array. */
  int origin;

  /** The first pair of coordinates that has not moved yet. */
  int nextPair;

  private int dice = 1;

  Frame(double[][] arrays, int counters) {
    this.arrays = arrays;
    // The spare room keeps two threads' counters off one cache line.
    this.counters = new int[counters + 32];
  }

  /** True about once in 16 calls, in no pattern that a loop could fall in step with. */
  boolean samples() {
    dice = dice * 1_664_525 + 1_013_904_223;
    return dice >>> 28 == 0;
  }
}
