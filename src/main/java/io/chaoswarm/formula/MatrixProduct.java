package io.chaoswarm.formula;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An intermediate vector that is a square matrix times another. It is stated as a sum for each row,
 * in which both code generators add each term with one fused multiply-add, for {@link
 * #ROWS_AT_ONCE} rows at a time.
 */
public record MatrixProduct(Array.Table matrix, Array.Computed vector, int size) {
  /** Rows in one tile share each load of the vector, and their additions are independent. */
  public static final int ROWS_AT_ONCE = 4;

  /** The entries are given row by row. */
  public static Array.Computed of(double[] entries, int size, Array vector) {
    Expr.Counter row = Expr.Counter.below(size);
    Expr.Counter column = Expr.Counter.below(size);
    // Use a computed vector: decoding rewrites direct reads of the position, which would turn the
    // product into a plain sum with different rounding.
    Array factor = vector instanceof Array.Computed ? vector : Array.Computed.of(size, vector::at);
    Expr term = new Array.Table(entries).at(row.times(size).plus(column)).times(factor.at(column));
    return new Array.Computed(row, new Expr.Reduce(Reduction.SUM, column, term));
  }

  /** The product that an array is, or null if it is something else or too small to tile. */
  public static @Nullable MatrixProduct behind(Array.Computed array) {
    int size = array.size();
    if (size >= ROWS_AT_ONCE
        && array.element instanceof Expr.Reduce sum
        && sum.reduction == Reduction.SUM
        && !array.cumulative
        && sum.counter.counters().size() == 1
        && sum.counter.lowest == 0
        && sum.counter.mostTrips() == size
        && sum.term instanceof Expr.Apply term
        && term.op == Op.MULTIPLY
        && term.operands().get(0) instanceof Expr.Read entry
        && entry.array instanceof Array.Table matrix
        && Objects.equals(
            Affine.of(entry.index), Affine.of(array.counter.times(size).plus(sum.counter)))
        && term.operands().get(1) instanceof Expr.Read element
        && element.array instanceof Array.Computed vector
        && element.index.equals(sum.counter)) {
      return new MatrixProduct(matrix, vector, size);
    }
    return null;
  }
}
