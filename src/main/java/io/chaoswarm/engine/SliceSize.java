package io.chaoswarm.engine;

/**
 * Learns from their times how many tiles a launch should have: few enough to end within the aim,
 * but at least as many as the device does side by side in the time of one.
 */
final class SliceSize {
  private static final long AIM_NANOS = 100_000_000;

  /**
   * A slow launch may be chance, or the cost may change, so a lowered ceiling is lifted again after
   * this many launches.
   */
  private static final int CEILING_LASTS = 32;

  private static final long UNKNOWN = -1;

  private final long tilesAtOnce;
  private long tiles;
  private long ceiling;
  private int sinceTooSlow;

  /** The time of a launch of one tile. A parallel device does many tiles in the same time. */
  private long leastNanos = UNKNOWN;

  SliceSize(long surelyQuick, long tilesAtOnce) {
    this.tilesAtOnce = tilesAtOnce;
    tiles = surelyQuick;
    ceiling = tilesAtOnce;
  }

  /** The most that a launch should have. */
  long tiles() {
    return tiles;
  }

  /**
   * The tiles of the next timed launch. The first launch has one tile, as the baseline that shows
   * when more tiles saturate the device.
   */
  long next() {
    return leastNanos == UNKNOWN ? 1 : tiles;
  }

  void record(long launched, long nanos) {
    leastNanos = launched == 1 ? nanos : Math.min(leastNanos, nanos);
    if (++sinceTooSlow == CEILING_LASTS) {
      ceiling = tilesAtOnce;
    }
    if (launched > 1 && nanos > Math.max(2 * AIM_NANOS, 3 * leastNanos / 2)) {
      tiles = launched / 2;
      ceiling = Math.min(tilesAtOnce, 3 * launched / 4);
      sinceTooSlow = 0;
    } else if (launched == tiles && nanos < AIM_NANOS / 2) {
      tiles *= 2;
    } else if (launched == tiles && nanos < 5 * leastNanos / 4) {
      tiles = Math.max(tiles, Math.min(2 * tiles, ceiling));
    }
  }
}
