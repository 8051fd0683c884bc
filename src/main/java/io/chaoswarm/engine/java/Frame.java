package io.chaoswarm.engine.java;

import java.util.function.IntConsumer;

/** One thread's view of the tile that a program is working on. Generated stages read its fields. */
final class Frame {
  /** Particles in a tile. */
  static final int LANES = 16;

  static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);

  /** The first of the {@link #arrays}; tables and buffers follow. */
  static final int SCRATCH = 0;

  /** Large arrays start on a cache line, so after their header these elements fill that line. */
  static final int ALIGNMENT = 6;

  /** The spare room keeps two threads' numbers off one cache line. */
  private static final int SPARE = 32;

  static final IntConsumer NO_MOVE = last -> {};

  final double[][] arrays;

  /** Where the tile starts in each of the arrays. */
  final int[] origins;

  final int[] counters;

  /** Moves the tile's coordinates up to a given one, which an objective is about to read. */
  IntConsumer moveThrough = NO_MOVE;

  /**
   * A move's operands, the tile's first slot and its lanes in use, and the number of coordinates.
   */
  HeapBuffer[] buffers = {};

  int firstSlot;
  int usedLanes;
  int dimension;

  private int sample = 1;

  Frame(double[][] arrays, int counters) {
    this.arrays = arrays;
    origins = new int[arrays.length + SPARE];
    this.counters = new int[counters + SPARE];
  }

  /**
   * True with probability {@code rows / among}. It is pseudo-random, so that the samples cannot
   * fall in step with a loop.
   */
  boolean passes(int rows, int among) {
    sample = sample * 1_664_525 + 1_013_904_223;
    return (((sample >>> 16) * (long) among) >>> 16) < rows;
  }
}
