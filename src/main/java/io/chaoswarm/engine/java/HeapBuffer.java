package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.RowView;
import java.util.Arrays;

/** A buffer in a few large arrays, a whole number of tiles in each. */
final class HeapBuffer extends Buffer implements RowView {
  /** Numbers in one array, unless a single tile is larger. */
  private static final int SLAB = 1 << 25;

  /** Numbers in a page of memory. */
  private static final int PAGE = 512;

  private static final int PAGES_IN_HUGE_PAGE = 512;

  /** How far apart a row's numbers lie. */
  final int step;

  /** Coordinates move in pairs, and those of a long row in whole vectors. */
  final int padded;

  /** A slab holds a power of two of rows, so that finding one takes no division. */
  private final int slabBits;

  private final int margin;
  private double[][] slabs;

  /**
   * A buffer of zeros.
   *
   * @param stagger a number that differs among buffers, which keeps their rows on different sets of
   *     the cache
   */
  HeapBuffer(int rows, int length, boolean tiled, int stagger) {
    super(rows, length, tiled);
    step = tiled ? Frame.LANES : 1;
    int unit = tiled || length < RowPlanner.SHORTEST ? 2 : Frame.LANES;
    padded = (length + unit - 1) / unit * unit;
    int rowsPerSlab = Math.max(Frame.LANES, Integer.highestOneBit(SLAB / padded));
    slabBits = Integer.numberOfTrailingZeros(rowsPerSlab);
    int held = (rows + step - 1) / step * step;
    margin = margin((long) held * padded, stagger);
    slabs = new double[(held + rowsPerSlab - 1) / rowsPerSlab][];
    Arrays.setAll(
        slabs,
        slab -> new double[margin + Math.min(rowsPerSlab, held - slab * rowsPerSlab) * padded]);
  }

  /**
   * G1 starts every large array on a huge page, and fields at equal offsets in those slow a move by
   * up to a half. So each starts up to six sevenths into its page, and into an ordinary page too.
   */
  private static int margin(long numbers, int stagger) {
    long pages = Math.min(PAGES_IN_HUGE_PAGE / 7, numbers / PAGE / 100);
    return numbers < 1 << 16 ? 0 : Frame.ALIGNMENT + stagger % 7 * ((int) pages * PAGE + 72);
  }

  static HeapBuffer of(Buffer buffer) {
    return (HeapBuffer) buffer;
  }

  void release() {
    slabs = new double[0][];
  }

  /** The array that holds a row. */
  double[] slab(int row) {
    return slabs[row >> slabBits];
  }

  /** Where a row starts in its array. */
  int start(int row) {
    int inSlab = row & ((1 << slabBits) - 1);
    int lane = inSlab & (step - 1);
    return margin + (inSlab - lane) * padded + lane;
  }

  /** Makes one of a frame's arrays stand for the rows from this one on. */
  void show(int row, Frame frame, int array) {
    frame.arrays[array] = slab(row);
    frame.origins[array] = start(row);
  }

  @Override
  public double get(int row, int column) {
    return slab(row)[start(row) + column * step];
  }

  @Override
  public double[] row(int row) {
    double[] numbers = new double[length];
    Strides.copy(slab(row), start(row), step, numbers, 0, 1, length);
    return numbers;
  }

  void put(int row, int column, double[] numbers, int from, int count) {
    Strides.copy(numbers, from, 1, slab(row), start(row) + column * step, step, count);
  }
}
