package io.chaoswarm.engine;

import io.chaoswarm.support.Workers;
import java.util.List;
import java.util.function.IntFunction;

/** Rows that the host makes while the device takes them in, so that few are held at a time. */
public interface Rows {
  /** Where rows go. Several threads may fill different places at once. */
  @FunctionalInterface
  interface Sink {
    /** Takes a copy of the numbers, as the part of a row that starts at this column. */
    void put(int row, int column, double[] numbers);
  }

  int count();

  /** Makes the rows from {@code first} to before {@code end}. Calls come in rising order. */
  void fill(int first, int end, Sink sink, Workers workers);

  static Rows of(List<double[]> rows) {
    return of(rows.size(), rows::get);
  }

  static Rows of(int count, IntFunction<double[]> rows) {
    return new Rows() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public void fill(int first, int end, Sink sink, Workers workers) {
        for (int row = first; row < end; row++) {
          sink.put(row, 0, rows.apply(row));
        }
      }
    };
  }
}
