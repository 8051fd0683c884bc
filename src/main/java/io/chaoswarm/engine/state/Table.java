package io.chaoswarm.engine.state;

import java.util.function.IntFunction;

/**
 * Rows of numbers that are all equally long.
 *
 * @param row gives one; it is quickest in rising order
 */
public record Table(int rows, int length, IntFunction<double[]> row) {
  public static final Table EMPTY = of();

  public static Table of(double[]... rows) {
    return new Table(rows.length, rows.length == 0 ? 0 : rows[0].length, row -> rows[row]);
  }

  /** The same table, once it is checked to have a shape. */
  public Table shaped(int expectedRows, int expectedLength) {
    if (rows != expectedRows || (rows > 0 && length != expectedLength)) {
      throw new IllegalStateException("its state does not fit its method");
    }
    return this;
  }
}
