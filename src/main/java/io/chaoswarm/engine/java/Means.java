package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Mean;
import io.chaoswarm.support.Workers;
import java.util.Arrays;

/** The mean of a buffer's rows, in the order of {@link Mean}. */
final class Means {
  /** Numbers that a task sums at once, which stay in the first-level cache. */
  private static final int SPAN = 2048;

  /** Fewer numbers than this are not worth a second thread. */
  private static final int WORTH_SHARING = 1 << 16;

  private Means() {}

  /**
   * The strands are a buffer of the same layout, with at least as many rows as there are strands.
   */
  static void write(HeapBuffer rows, HeapBuffer strands, HeapBuffer mean, Workers workers) {
    int count = Math.min(Mean.strands(rows.rows), rows.rows);
    int size = rows.step * rows.padded;
    int spans = (size + SPAN - 1) / SPAN;
    int items = (count + rows.step - 1) / rows.step * spans;
    int tasks = (long) rows.rows * rows.length < WORTH_SHARING ? 1 : items;
    workers.forEach(
        tasks,
        (worker, task) -> {
          for (int item = task; item < items; item += tasks) {
            int first = item % spans * SPAN;
            addUp(rows, strands, item / spans * rows.step, first, Math.min(SPAN, size - first));
          }
        });
    double[] total = mean.slab(0);
    int start = mean.start(0);
    Arrays.fill(total, start, start + rows.length, 0);
    for (int strand = 0; strand < count; strand++) {
      double[] sums = strands.slab(strand);
      int from = strands.start(strand);
      for (int d = 0; d < rows.length; d++) {
        total[start + d] += sums[from + d * strands.step];
      }
    }
  }

  private static void addUp(
      HeapBuffer rows, HeapBuffer strands, int firstRow, int first, int count) {
    double share = 1.0 / rows.rows;
    double[] sums = strands.slab(firstRow);
    int into = strands.start(firstRow) + first;
    Arrays.fill(sums, into, into + count, 0);
    int stride = Mean.strands(rows.rows);
    int row = firstRow;
    // Four rows at a time wait for memory together.
    for (; row + 3 * stride + rows.step <= rows.rows; row += 4 * stride) {
      double[] a = rows.slab(row);
      double[] b = rows.slab(row + stride);
      double[] c = rows.slab(row + 2 * stride);
      double[] d = rows.slab(row + 3 * stride);
      int inA = rows.start(row) + first;
      int inB = rows.start(row + stride) + first;
      int inC = rows.start(row + 2 * stride) + first;
      int inD = rows.start(row + 3 * stride) + first;
      for (int k = 0; k < count; k++) {
        double two = Math.fma(b[inB + k], share, Math.fma(a[inA + k], share, sums[into + k]));
        sums[into + k] = Math.fma(d[inD + k], share, Math.fma(c[inC + k], share, two));
      }
    }
    for (; row < rows.rows; row += stride) {
      double[] terms = rows.slab(row);
      int from = rows.start(row) + first;
      int lanes = Math.min(rows.step, rows.rows - row);
      for (int k = 0; k < count; k++) {
        if (((first + k) & (rows.step - 1)) < lanes) {
          sums[into + k] = Math.fma(terms[from + k], share, sums[into + k]);
        }
      }
    }
  }
}
