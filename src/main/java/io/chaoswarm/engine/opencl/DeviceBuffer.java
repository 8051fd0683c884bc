package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Buffer;

/** A buffer laid out as [tile][column][lane], where a tile is one row unless it is tiled. */
final class DeviceBuffer extends Buffer {
  final int tile;
  final Banks banks;

  DeviceBuffer(Commands queue, WorkShape shape, int rows, int length, boolean tiled) {
    super(rows, length, tiled);
    tile = tiled ? shape.tile() : 1;
    // The spare lanes of the last tile are computed too, and stray bits could be slow there.
    banks = Banks.allocate(queue, tilesOf(rows), (long) tile * length);
  }

  static DeviceBuffer of(Buffer buffer) {
    return (DeviceBuffer) buffer;
  }

  int tilesOf(int count) {
    return (count + tile - 1) / tile;
  }

  long numbers() {
    return (long) tilesOf(rows) * tile * length;
  }

  /**
   * The end row of a stretch of whole tiles that starts at {@code first}. The stretch lies in one
   * bank, and holds at most {@code mostNumbers} numbers unless a single tile is larger.
   */
  int endOfStretch(int first, int count, int mostNumbers) {
    long size = (long) tile * length;
    long inBank = (banks.span() - (long) first * length % banks.span()) / size;
    return (int) Math.min(count, first + Math.min(inBank, Math.max(1, mostNumbers / size)) * tile);
  }

  /** The allocation that holds the tile which starts with a row. */
  DeviceMemory holding(int row) {
    return banks.parts().get((int) ((long) row * length / banks.span()));
  }

  /** Where that tile starts in it. */
  long placeOf(int row) {
    return (long) row * length % banks.span();
  }

  /** Where a row starts within a stretch; its numbers are a tile apart. */
  int start(int rowInStretch) {
    int lane = rowInStretch & (tile - 1);
    return (rowInStretch - lane) * length + lane;
  }
}
