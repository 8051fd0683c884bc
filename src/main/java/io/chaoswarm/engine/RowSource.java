package io.chaoswarm.engine;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.support.Workers;
import java.util.List;
import java.util.function.IntFunction;

/** Rows that the host makes while the device takes them in, so that few are held at a time. */
public record RowSource(int count, Maker maker) {
  /** Where rows go. Several threads may fill different places at once. */
  @FunctionalInterface
  public interface Sink {
    /** Copies part of an array to the part of a row that starts at a column. */
    void put(int row, int column, double[] numbers, int from, int count);
  }

  /** What makes the rows. */
  @FunctionalInterface
  public interface Maker {
    void fill(int first, int end, Sink sink, Workers workers);
  }

  /** Makes the rows from {@code first} to before {@code end}. Calls come in rising order. */
  public void fill(int first, int end, Sink sink, Workers workers) {
    maker.fill(first, end, sink, workers);
  }

  public static RowSource of(List<double[]> rows) {
    return of(rows.size(), rows::get);
  }

  public static RowSource of(int count, IntFunction<double[]> rows) {
    return new RowSource(
        count,
        (first, end, sink, workers) -> {
          for (int row = first; row < end; row++) {
            double[] numbers = rows.apply(row);
            sink.put(row, 0, numbers, 0, numbers.length);
          }
        });
  }

  /** The next values of some chaotic sequences, with a sequence in each column. */
  public static RowSource of(int count, Streams streams) {
    return new RowSource(
        count,
        (first, end, sink, workers) ->
            streams.next(
                end - first,
                workers,
                (step, column, values) ->
                    sink.put(first + step, column, values, 0, values.length)));
  }

  /** Rows of one number from each array. */
  public static RowSource ofColumns(int count, double[]... columns) {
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
