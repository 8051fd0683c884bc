package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Expr;
import java.util.Arrays;

/**
 * Carries the numbers of a {@link Expr.Lookup} between a buffer and scratch rows, for a block of
 * coordinates at a time.
 *
 * @param rows the scratch that holds each lane's row
 * @param offsets the scratch that holds what each lane adds to the column
 * @param pair the place of the counter of pairs, or -1 if the column is 0
 */
record Lookups(int operand, int site, Region rows, Region offsets, int pair) {
  private static final int LANES = Frame.LANES;

  /** Reads rows that stay the same, for both coordinates of each pair. */
  Step gather(Region target, boolean varying) {
    return (frame, pairs) -> {
      HeapBuffer buffer = frame.buffers[operand];
      double[] scratch = frame.arrays[Frame.SCRATCH];
      int count = pair < 0 ? 1 : 2 * pairs;
      for (int lane = 0; lane < (varying ? frame.usedLanes : 1); lane++) {
        int row = row(frame, lane, true);
        Strides.copy(
            buffer.slab(row),
            start(frame, row, lane),
            buffer.step,
            scratch,
            target.offset() + lane,
            LANES,
            count);
      }
      for (int cell = target.offset();
          !varying && cell < target.offset() + count * LANES;
          cell += LANES) {
        Arrays.fill(scratch, cell + 1, cell + LANES, scratch[cell]);
      }
    };
  }

  /** The reverse. */
  Step scatter(Region source) {
    return (frame, pairs) -> {
      HeapBuffer buffer = frame.buffers[operand];
      double[] scratch = frame.arrays[Frame.SCRATCH];
      int count = pair < 0 ? 1 : 2 * pairs;
      for (int lane = 0; lane < frame.usedLanes; lane++) {
        int row = row(frame, lane, true);
        Strides.copy(
            scratch,
            source.offset() + lane,
            LANES,
            buffer.slab(row),
            start(frame, row, lane),
            buffer.step,
            count);
      }
    };
  }

  /**
   * Reads one coordinate of each pair, from a row that changes with it.
   *
   * @param byColumn whether the buffer has a column for each coordinate, or else only one
   */
  Step gatherEach(Region target, int half, boolean byColumn) {
    return (frame, pairs) -> {
      HeapBuffer buffer = frame.buffers[operand];
      double[] scratch = frame.arrays[Frame.SCRATCH];
      for (int k = 0; k < pairs; k++) {
        int coordinate = 2 * (frame.counters[pair] + k) + half;
        int place = byColumn ? coordinate * buffer.step : 0;
        for (int cell = k * LANES; cell < k * LANES + frame.usedLanes; cell++) {
          int row = row(frame, cell, coordinate < frame.dimension);
          scratch[target.offset() + cell] = buffer.slab(row)[buffer.start(row) + place];
        }
      }
    };
  }

  /** The row that a cell wants. One that does not exist is reported, if the cell counts. */
  int row(Frame frame, int cell, boolean counts) {
    double wanted = frame.arrays[Frame.SCRATCH][rows.offset() + cell];
    int row = (int) wanted;
    if (row == wanted && row >= 0 && row < frame.buffers[operand].rows) {
      return row;
    } else if (counts && site != Expr.Lookup.SAFE) {
      frame.buffers[0].put(0, site, new double[] {1}, 0, 1);
    }
    return 0;
  }

  private int start(Frame frame, int row, int lane) {
    HeapBuffer buffer = frame.buffers[operand];
    int column =
        pair < 0
            ? (int) frame.arrays[Frame.SCRATCH][offsets.offset() + lane]
            : 2 * frame.counters[pair];
    return buffer.start(row) + column * buffer.step;
  }
}
