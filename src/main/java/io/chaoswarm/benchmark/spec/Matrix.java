package io.chaoswarm.benchmark.spec;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.MatrixProduct;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;

/** A square matrix. No library is used, since its order of summation could change a problem. */
public final class Matrix {
  /** The largest size, since generating a rotation takes cubic time. */
  private static final int LARGEST = 4000;

  /** Gives the number in a row and a column. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  private final double[][] rows;

  private Matrix(double[][] rows) {
    this.rows = rows;
  }

  public static void checkSize(int size) {
    if (size < 2 || size > LARGEST) {
      throw new IllegalArgumentException(
          "a rotation needs from 2 to "
              + Numbers.grouped(LARGEST)
              + " variables, not "
              + Numbers.grouped(size));
    }
  }

  public static Matrix of(int size, Entries entries) {
    checkSize(size);
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = entries.at(i, j);
      }
    }
    return new Matrix(rows);
  }

  /** By modified Gram-Schmidt. */
  public Matrix withOrthonormalRows() {
    double[][] done = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i].clone();
      for (int earlier = 0; earlier < i; earlier++) {
        double[] other = done[earlier];
        double overlap = dot(row, other);
        for (int j = 0; j < row.length; j++) {
          row[j] -= overlap * other[j];
        }
      }
      double length = Math.sqrt(dot(row, row));
      done[i] = Arrays.stream(row).map(value -> value / length).toArray();
    }
    return new Matrix(done);
  }

  public Matrix transposed() {
    return of(rows.length, (row, column) -> rows[column][row]);
  }

  /** Row k becomes the row {@code order[k]}. */
  public Matrix withRowsIn(int[] order) {
    return of(rows.length, (row, column) -> rows[order[row]][column]);
  }

  public Matrix withRowsScaled(double[] factors) {
    return of(rows.length, (row, column) -> factors[row] * rows[row][column]);
  }

  public Matrix times(Matrix other) {
    double[][] product = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] sum = product[i];
      for (int k = 0; k < rows.length; k++) {
        double factor = rows[i][k];
        double[] row = other.rows[k];
        for (int j = 0; j < sum.length; j++) {
          sum[j] += factor * row[j];
        }
      }
    }
    return new Matrix(product);
  }

  public double[] times(double[] vector) {
    return Arrays.stream(rows).mapToDouble(row -> dot(row, vector)).toArray();
  }

  /** The product with a vector of the formula. */
  public Array.Computed times(Array vector) {
    return MatrixProduct.of(entries(), rows.length, vector);
  }

  /** Row by row. */
  public double[] entries() {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
