package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.MatrixProduct;
import io.chaoswarm.formula.Reduction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Multiplies a tile's vectors by a matrix, several rows at once. kernels/product.cl is its twin.
 */
final class TileProduct {
  private static final int ROWS = MatrixProduct.ROWS_AT_ONCE;

  /** A stage keeps its sums in memory, so it adds this many terms to each before it stores them. */
  private static final int COLUMNS = 4;

  private TileProduct() {}

  static Step plan(MatrixProduct product, Region target, Memory memory, Vectors vectors) {
    int size = product.size();
    Expr.Counter first = Expr.Counter.below(size - ROWS + 1);
    Region partial = memory.scratch(ROWS);
    Sums sums = new Sums(product, first, memory.supply(partial), memory, vectors);
    Span grouped = sums.of(COLUMNS);
    Span single = sums.of(1);
    int firstPlace = memory.place(first);
    return (frame, ignored) -> {
      double[] scratch = frame.arrays[Frame.SCRATCH];
      for (int next = 0; next < size; next += ROWS) {
        frame.counters[firstPlace] = Math.min(next, size - ROWS);
        int totals = target.start(frame, frame.counters[firstPlace]);
        Arrays.fill(scratch, totals, totals + ROWS * Frame.LANES, 0);
        for (int start = 0; start < size; start += Reduction.BLOCK) {
          int end = Math.min(size, start + Reduction.BLOCK);
          grouped.add(frame, start, end - end % COLUMNS);
          single.add(frame, end - end % COLUMNS, end);
          for (int cell = 0; cell < ROWS * Frame.LANES; cell++) {
            scratch[totals + cell] += scratch[partial.offset() + cell];
            scratch[partial.offset() + cell] = 0;
          }
        }
      }
    };
  }

  /** Adds the terms of the columns from one to before another. */
  @FunctionalInterface
  private interface Span {
    void add(Frame frame, int start, int end);
  }

  /** The sums of one block, in the rows from {@code first} on. */
  private record Sums(
      MatrixProduct product, Expr.Counter first, Array sums, Memory memory, Vectors vectors) {
    /** A stage that adds the terms of {@code width} columns at a time. */
    Span of(int width) {
      Expr.Counter group = Expr.Counter.below(product.size() / width);
      List<Expr> columns =
          IntStream.range(0, width).mapToObj(k -> group.times(width).plus(k)).toList();
      List<Expr> elements = columns.stream().map(product.vector()::at).toList();
      StageCutter body = new StageCutter(memory, vectors).inner(group);
      Set<Expr> added = new HashSet<>();
      for (int row = 0; row < ROWS; row++) {
        Expr sum = sums.at(row);
        for (int k = 0; k < width; k++) {
          Expr index = first.plus(row).times(product.size()).plus(columns.get(k));
          sum = Exprs.fma(product.matrix().at(index), elements.get(k), sum);
        }
        body.computeAll(List.of(sum), added);
        body.store(sum, sums, Exprs.constant(row));
      }
      Step step = body.finish();
      int place = memory.place(group);
      return (frame, start, end) -> {
        if (start < end) {
          frame.counters[place] = start / width;
          step.run(frame, (end - start) / width);
        }
      };
    }
  }
}
