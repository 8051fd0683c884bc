package io.chaoswarm.engine;

/** Rows that the host can read. */
public interface RowView {
  double get(int row, int column);

  /** A fresh copy. */
  double[] row(int row);
}
