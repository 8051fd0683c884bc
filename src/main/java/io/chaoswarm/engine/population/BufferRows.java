package io.chaoswarm.engine.population;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads a buffer's rows a few at a time, for a checkpoint. */
final class BufferRows implements IntFunction<double[]> {
  private static final int NUMBERS_AT_ONCE = 1 << 20;

  private final Backend backend;
  private final Buffer buffer;
  private int first;
  private double[][] rows = new double[0][];

  private BufferRows(Backend backend, Buffer buffer) {
    this.backend = backend;
    this.buffer = buffer;
  }

  /** Saves or loads a whole buffer. */
  static void state(Backend backend, Buffer buffer, NamedState state, String name) {
    Table table =
        state.table(name, new Table(buffer.rows, buffer.length, new BufferRows(backend, buffer)));
    if (state.loading()) {
      backend.write(
          buffer, RowSource.of(buffer.rows, table.shaped(buffer.rows, buffer.length).row()));
    }
  }

  @Override
  public double[] apply(int row) {
    if (row < first || row >= first + rows.length) {
      first = row;
      int end = Math.min(buffer.rows, row + Math.max(1, NUMBERS_AT_ONCE / buffer.length));
      rows = backend.read(buffer, IntStream.range(row, end).toArray());
    }
    return rows[row - first];
  }
}
