package io.chaoswarm.engine;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.support.Workers;
import java.util.List;
import java.util.function.IntFunction;

/** Rows that the host makes while the device takes them in, so that few are held at a time. */
public interface RowSource {
  /** Where rows go. Several threads may fill different places at once. */
  @FunctionalInterface
  interface Sink {
    /** Copies part of an array to the part of a row that starts at a column. */
    void put(int row, int column, double[] numbers, int from, int count);
  }

  int count();

  /** Makes the rows from {@code first} to before {@code end}. Calls come in rising order. */
  void fill(int first, int end, Sink sink, Workers workers);

  static RowSource of(List<double[]> rows) {
    return of(rows.size(), rows::get);
  }

  static RowSource of(int count, IntFunction<double[]> rows) {
    return new RowSource() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public void fill(int first, int end, Sink sink, Workers workers) {
        for (int row = first; row < end; row++) {
          double[] numbers = rows.apply(row);
          sink.put(row, 0, numbers, 0, numbers.length);
        }
      }
    };
  }

  /** The next values of some chaotic sequences, with a sequence in each column. */
  static RowSource of(int count, Streams streams) {
    return new RowSource() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public void fill(int first, int end, Sink sink, Workers workers) {
        streams.next(
            end - first,
            workers,
            (step, column, values) -> sink.put(first + step, column, values, 0, values.length));
      }
    };
  }

  /** Rows of one number from each array. */
  static RowSource ofColumns(int count, double[]... columns) {
    double[] numbers = new double[columns.length];
    return of(
        count,
        row -> {
          for (int column = 0; column < numbers.length; column++) {
            numbers[column] = columns[column][row];
          }
          return numbers;
        });
  }
}
