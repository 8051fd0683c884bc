package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A matrix in compressed sparse column form. */
final class SparseColumns implements Stateful {
  private int[] ends = {};
  private int[] rows = {};
  private double[] values = {};
  private int columns;

  int entries() {
    return start(columns);
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  void addColumn(double[] column) {
    int size = entries();
    if (size + column.length > rows.length) {
      rows = Arrays.copyOf(rows, 2 * size + column.length);
      values = Arrays.copyOf(values, rows.length);
    }
    for (int row = 0; row < column.length; row++) {
      if (column[row] != 0) {
        rows[size] = row;
        values[size++] = column[row];
      }
    }
    ends = columns < ends.length ? ends : Arrays.copyOf(ends, 2 * columns + 1);
    ends[columns++] = size;
  }

  /** The product of this matrix, which has {@code height} rows, with a vector. */
  double[] times(double[] vector, int height) {
    double[] product = new double[height];
    for (int column = 0, k = 0; column < columns; column++) {
      for (; k < ends[column]; k++) {
        product[rows[k]] += values[k] * vector[column];
      }
    }
    return product;
  }

  double[] transposedTimes(double[] vector) {
    double[] product = new double[columns];
    for (int column = 0, k = 0; column < columns; column++) {
      for (; k < ends[column]; k++) {
        product[column] += values[k] * vector[rows[k]];
      }
    }
    return product;
  }

  /** The rows of positive weight, each times its weight's square root; one zero row if none. */
  DMatrixRMaj scaledRows(double[] weights, int height) {
    int[] places = new int[height];
    int count = 0;
    for (int row = 0; row < height; row++) {
      places[row] = weights[row] > 0 ? count++ : -1;
    }
    DMatrixRMaj dense = new DMatrixRMaj(Math.max(1, count), columns);
    for (int column = 0, k = 0; column < columns; column++) {
      for (; k < ends[column]; k++) {
        if (places[rows[k]] >= 0) {
          dense.set(places[rows[k]], column, values[k] * Math.sqrt(weights[rows[k]]));
        }
      }
    }
    return dense;
  }

  /** The same entries, each squared. */
  SparseColumns squared() {
    SparseColumns squares = new SparseColumns();
    squares.ends = ends;
    squares.rows = rows;
    squares.columns = columns;
    squares.values = Arrays.stream(values, 0, entries()).map(x -> x * x).toArray();
    return squares;
  }

  /** The dot product of each row with the same row of another matrix. */
  double[] rowProducts(SparseColumns other, int height) {
    double[] products = new double[height];
    for (int column = 0; column < Math.min(columns, other.columns); column++) {
      for (int k = start(column), at = other.start(column);
          k < ends[column] && at < other.ends[column]; ) {
        int lead = rows[k] - other.rows[at];
        products[rows[k]] += lead == 0 ? values[k] * other.values[at] : 0;
        k += lead <= 0 ? 1 : 0;
        at += lead >= 0 ? 1 : 0;
      }
    }
    return products;
  }

  @Override
  public void state(State state) {
    int size = entries();
    ends = state.counts("ends", Arrays.copyOf(ends, columns));
    rows = state.counts("rows", Arrays.copyOf(rows, size));
    values = state.numbers("values", Arrays.copyOf(values, size));
    columns = ends.length;
  }
}
