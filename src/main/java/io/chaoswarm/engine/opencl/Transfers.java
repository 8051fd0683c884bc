package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.support.Workers;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jocl.cl_mem;

/** Carries the first rows of a buffer between the host and the device, a stretch at a time. */
final class Transfers {
  /** Numbers that the host holds in one array, unless a single tile is larger. */
  private static final int HELD = 1 << 17;

  /** Numbers that it writes straight into the device's memory in one go. */
  private static final int MAPPED = 1 << 22;

  private final CommandQueue queue;
  private final Workers workers;

  Transfers(CommandQueue queue, Workers workers) {
    this.queue = queue;
    this.workers = workers;
  }

  void write(DeviceBuffer buffer, RowSource rows) {
    boolean large = buffer.tile == 1 && (long) rows.count() * buffer.length > HELD;
    for (int first = 0, end; first < rows.count(); first = end) {
      end = buffer.endOfStretch(first, rows.count(), large ? MAPPED : HELD);
      if (large) {
        writeInPlace(buffer, rows, first, end);
      } else {
        writeThroughArray(buffer, rows, first, end);
      }
    }
  }

  private void writeThroughArray(DeviceBuffer buffer, RowSource rows, int first, int end) {
    double[] stretch = new double[buffer.tilesOf(end - first) * buffer.tile * buffer.length];
    rows.fill(
        first,
        end,
        (row, column, numbers, from, count) -> {
          int start = buffer.start(row - first) + column * buffer.tile;
          for (int i = 0; i < count; i++) {
            stretch[start + i * buffer.tile] = numbers[from + i];
          }
        },
        workers);
    buffer.banks.write(queue, (long) first * buffer.length, stretch);
  }

  private void writeInPlace(DeviceBuffer buffer, RowSource rows, int first, int end) {
    long start = (long) first * buffer.length;
    cl_mem bank = buffer.banks.holding(start);
    ByteBuffer mapped =
        queue.mapForWriting(
            bank, start % buffer.banks.span(), (long) (end - first) * buffer.length);
    try {
      rows.fill(
          first,
          end,
          (row, column, numbers, from, count) ->
              queue.encoding.put(mapped, buffer.start(row - first) + column, numbers, from, count),
          workers);
    } finally {
      queue.unmap(bank, mapped);
    }
  }

  /** Reads them all now, and picks rows out when asked. */
  RowView read(DeviceBuffer buffer, int count) {
    NavigableMap<Integer, double[]> stretches = new TreeMap<>();
    for (int first = 0, end; first < count; first = end) {
      end = buffer.endOfStretch(first, count, HELD);
      double[] stretch = new double[buffer.tilesOf(end - first) * buffer.tile * buffer.length];
      buffer.banks.read(queue, (long) first * buffer.length, stretch);
      stretches.put(first, stretch);
    }
    double[] only = stretches.size() == 1 ? stretches.get(0) : null;
    return new RowView() {
      @Override
      public double get(int row, int column) {
        return only == null ? row(row)[column] : only[buffer.start(row) + column * buffer.tile];
      }

      @Override
      public double[] row(int row) {
        Map.Entry<Integer, double[]> entry = Objects.requireNonNull(stretches.floorEntry(row));
        double[] stretch = entry.getValue();
        int start = buffer.start(row - entry.getKey());
        double[] numbers = new double[buffer.length];
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = stretch[start + i * buffer.tile];
        }
        return numbers;
      }
    };
  }

  /** The same for a buffer in one bank that is not tiled, into arrays from an index on. */
  void readInto(double[][] rows, int first, DeviceBuffer buffer, int count) {
    int parts = count * buffer.length > HELD ? workers.count() : 1;
    queue.view(
        buffer.banks.holding(0),
        (long) count * buffer.length,
        numbers ->
            workers.forEach(
                parts,
                (worker, part) -> {
                  for (int row = part; row < count; row += parts) {
                    rows[first + row] = new double[buffer.length];
                    queue.encoding.get(
                        numbers, buffer.start(row), rows[first + row], 0, buffer.length);
                  }
                }));
  }
}
