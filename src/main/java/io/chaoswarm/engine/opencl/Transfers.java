package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.support.Workers;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jocl.cl_mem;

/** Moves rows and single numbers between the host and tiled buffers, with kernels/rows.cl. */
final class Transfers {
  /** Numbers that the host makes in one go, unless one row is longer. */
  static final int CHUNK = 1 << 22;

  /** The most that it makes in one go to keep a large device busy. */
  private static final int LARGEST_CHUNK = 1 << 24;

  /** Launches the kernel that takes a chunk of rows, which lie one after the other. */
  @FunctionalInterface
  interface Receiver {
    void launch(cl_mem chunk, int first, int end);
  }

  private final CommandQueue queue;
  private final WorkShape shape;
  private final Workers workers;
  private final Kernel spread;
  private final Kernel copy;
  private final Kernel pick;
  private final Kernel poke;

  /** The host fills one of the two while the device empties the other. */
  private final List<Staging> stagings;

  Transfers(CommandQueue queue, WorkShape shape, Workers workers) {
    this.queue = queue;
    this.shape = shape;
    this.workers = workers;
    String source = KernelSource.ofRows(shape);
    spread = queue.kernel(source, "spread", shape);
    copy = queue.kernel(source, "copy", shape);
    pick =
        shape.split()
            ? queue.kernel(source, "pick", shape)
            : queue.kernel(source, "pick", Kernel.SMALL_ITEMS_PER_GROUP);
    poke = queue.kernel(source, "poke", Kernel.SMALL_ITEMS_PER_GROUP);
    stagings = List.of(new Staging(queue), new Staging(queue));
  }

  /** The rows of a chunk that holds whole tiles and keeps the device busy, or 0 if none fits. */
  static int wholeTilesPerChunk(WorkShape shape, int length, int pointsToFill) {
    int rows = Math.min(Math.max(CHUNK / length, pointsToFill), LARGEST_CHUNK / length);
    return rows / shape.tile() * shape.tile();
  }

  void write(TiledBuffer target, Rows rows) {
    stream(
        rows,
        target.rows,
        Math.max(1, CHUNK / target.rows),
        (chunk, first, end) -> {
          queue.launch(
              spread.with(target.banks, chunk, target.rows, first, end),
              shape.items(end - first / shape.tile() * shape.tile()));
        });
  }

  /** Makes rows of a length, so many at a time, and hands each chunk to the device. */
  void stream(Rows rows, int length, int most, Receiver receiver) {
    // A receiver may read to the end of the last tile.
    long numbers = Math.min(most, shape.padded(rows.count())) * length;
    Staging filling = stagings.get(0);
    try {
      ByteBuffer mapped = filling.map(numbers);
      for (int done = 0, turn = 1; done < rows.count(); done += most, turn++) {
        int first = done;
        int end = Math.min(rows.count(), first + most);
        ByteBuffer into = mapped;
        rows.fill(
            first,
            end,
            (row, column, values) ->
                queue.encoding.put(into, (row - first) * length + column, values, 0, values.length),
            workers);
        cl_mem filled = filling.unmap();
        if (end < rows.count()) {
          // Mapping waits for the queue, so it comes before the launch that the host overlaps.
          filling = stagings.get(turn % 2);
          mapped = filling.map(numbers);
        }
        receiver.launch(filled, first, end);
        queue.flush();
      }
    } finally {
      filling.unmap();
    }
  }

  void copy(TiledBuffer from, TiledBuffer to, int[] sources) {
    cl_mem starts =
        send(
            shape.tiles(sources.length) * shape.tile(),
            point ->
                point >= sources.length || sources[point] == Backend.UNCHANGED
                    ? -1
                    : from.start(sources[point]));
    queue.launch(copy.with(to.banks, from.banks, starts, to.rows), shape.items(sources.length));
  }

  double[][] read(TiledBuffer from, int[] points) {
    double[][] rows = new double[points.length][];
    int most = Math.max(1, CHUNK / from.rows);
    for (int done = 0; done < points.length; done += most) {
      int first = done;
      int count = Math.min(most, points.length - first);
      cl_mem picked = pick(from, count, from.rows, index -> from.start(points[first + index]));
      queue.view(
          picked,
          (long) count * from.rows,
          numbers -> {
            workers.forEach(
                count,
                (worker, index) -> {
                  rows[first + index] = new double[from.rows];
                  queue.encoding.get(numbers, index * from.rows, rows[first + index], 0, from.rows);
                });
          });
    }
    return rows;
  }

  double[] read(TiledBuffer from, Cells cells) {
    double[] values = new double[cells.size()];
    if (values.length > 0) {
      queue.read(
          pick(
              from,
              values.length,
              1,
              cell -> from.place(cells.point(cell), cells.coordinate(cell))),
          0,
          values);
    }
    return values;
  }

  private cl_mem pick(TiledBuffer from, int count, int length, IntToLongFunction startOf) {
    cl_mem starts = send(count, startOf);
    cl_mem picked = stagings.get(1).atLeast((long) count * length * queue.encoding.bytes);
    queue.launch(pick.with(picked, from.banks, starts, length, count), count);
    return picked;
  }

  void write(TiledBuffer to, Cells cells) {
    if (cells.size() > 0) {
      cl_mem places =
          send(cells.size(), cell -> to.place(cells.point(cell), cells.coordinate(cell)));
      cl_mem values = stagings.get(1).atLeast((long) cells.size() * queue.encoding.bytes);
      queue.write(values, 0, IntStream.range(0, cells.size()).mapToDouble(cells::value).toArray());
      queue.launch(poke.with(to.banks, places, values, cells.size()), cells.size());
    }
  }

  private cl_mem send(int count, IntToLongFunction placeOf) {
    long[] places = new long[count];
    Arrays.setAll(places, placeOf);
    cl_mem buffer = stagings.get(0).atLeast((long) count * Long.BYTES);
    queue.write(buffer, places);
    return buffer;
  }
}
