package io.chaoswarm.engine.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A buffer laid out as [tile][row][lane]. */
final class TiledBuffer {
  /** Numbers that the host holds in one array, unless a single tile is larger. */
  private static final int CHUNK = 1 << 17;

  final Banks banks;
  final int rows;

  private final CommandQueue queue;
  private final int tile;
  private final int points;
  private final int pointsPerChunk;

  TiledBuffer(CommandQueue queue, WorkShape shape, int points, int rows) {
    this.queue = queue;
    this.rows = rows;
    this.points = points;
    tile = shape.tile();

    // The spare lanes of the last tile are computed too, and stray bits could be slow there.
    banks = Banks.allocate(queue, shape.tiles(points), (long) tile * rows);
    // A chunk must not reach from one bank into the next.
    pointsPerChunk = banks.parts().size() > 1 ? tile : Math.max(1, CHUNK / (tile * rows)) * tile;
  }

  /** Reads the whole buffer now, and picks points out of it when asked. */
  IntFunction<double[]> read() {
    List<double[]> chunks = new ArrayList<>();
    for (int first = 0; first < points; first += pointsPerChunk) {
      int tiles = (Math.min(pointsPerChunk, points - first) + tile - 1) / tile;
      double[] chunk = new double[tiles * tile * rows];
      banks.read(queue, (long) first * rows, chunk);
      chunks.add(chunk);
    }
    return point -> {
      double[] chunk = chunks.get(point / pointsPerChunk);
      int start = (int) start(point % pointsPerChunk);
      double[] row = new double[rows];
      for (int i = 0; i < rows; i++) {
        row[i] = chunk[start + i * tile];
      }
      return row;
    };
  }

  /** Where a point's first row lies. */
  long start(int point) {
    return (long) point / tile * tile * rows + point % tile;
  }

  /** Where one of a point's rows lies. */
  long place(int point, int row) {
    return start(point) + (long) row * tile;
  }
}
