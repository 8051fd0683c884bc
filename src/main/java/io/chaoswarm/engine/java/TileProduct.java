package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.MatrixProduct;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Multiplies a tile's vectors by a matrix, several rows at once. kernels/product.cl is its twin.
 */
final class TileProduct {
  private static final int ROWS = MatrixProduct.ROWS_AT_ONCE;

  private TileProduct() {}

  static Step plan(MatrixProduct product, Region target, Memory memory, Vectors vectors) {
    int size = product.size();
    Expr.Counter first = Expr.Counter.below(size - ROWS + 1);
    Expr.Counter column = Expr.Counter.below(size);
    Region partial = memory.scratch(ROWS);
    Array sums = memory.supply(partial);
    Expr element = product.vector().at(column);
    StageCutter body = new StageCutter(memory, vectors).inner(column);
    Set<Expr> added = new HashSet<>();
    for (int row = 0; row < ROWS; row++) {
      Expr entry = product.matrix().at(first.plus(row).times(size).plus(column));
      Expr sum = sums.at(row).plus(entry.times(element));
      body.computeAll(List.of(sum), added);
      body.store(sum, sums, Exprs.constant(row));
    }
    int firstPlace = memory.place(first);
    Step blocks =
        Loops.inBlocks(
            new Loops.Range(memory.place(column), frame -> 0, frame -> size - 1, true),
            body.finish(),
            (frame, ignored) -> {
              double[] scratch = frame.arrays[Frame.SCRATCH];
              int totals = target.start(frame, frame.counters[firstPlace]);
              for (int cell = 0; cell < ROWS * Frame.LANES; cell++) {
                scratch[totals + cell] += scratch[partial.offset() + cell];
                scratch[partial.offset() + cell] = 0;
              }
            });
    return (frame, ignored) -> {
      for (int next = 0; next < size; next += ROWS) {
        frame.counters[firstPlace] = Math.min(next, size - ROWS);
        int totals = target.start(frame, frame.counters[firstPlace]);
        Arrays.fill(frame.arrays[Frame.SCRATCH], totals, totals + ROWS * Frame.LANES, 0);
        blocks.run(frame, 1);
      }
    };
  }
}
