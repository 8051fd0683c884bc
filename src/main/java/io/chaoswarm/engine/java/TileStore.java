package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;

/**
 * A group's state in a few large arrays. A tile holds every {@link Field} of its points, as rows of
 * one number for each lane.
 */
@SuppressWarnings("EnumOrdinal") // Offsets are looked up in inner loops, and never stored.
final class TileStore {
  /** Numbers in one array, unless a single tile is larger. */
  private static final int SLAB = 1 << 25;

  private final int points;
  private final int[] offsets = new int[Field.values().length];
  private final int[] lengths = new int[Field.values().length];
  private final int tileSize;

  /** A slab holds a power of two of tiles, so that finding a point takes no division. */
  private final int slabBits;

  private double[][] slabs = new double[0][];

  TileStore(Model model, Group group, int points) {
    this.points = points;
    int size = 0;
    for (Field field : group.fields()) {
      offsets[field.ordinal()] = size;
      lengths[field.ordinal()] = field.length(model);
      // Coordinates move in pairs, so an odd one out gets an unused partner.
      size += (field.length(model) + 1) / 2 * 2 * Frame.LANES;
    }
    tileSize = size;
    slabBits = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, SLAB / tileSize)));
  }

  static int tilesFor(int points) {
    return (points + Frame.LANES - 1) / Frame.LANES;
  }

  double bytes() {
    return (double) tiles() * tileSize * Double.BYTES;
  }

  void allocate() {
    int tilesPerSlab = 1 << slabBits;
    slabs = new double[(tiles() + tilesPerSlab - 1) / tilesPerSlab][];
    Arrays.setAll(
        slabs,
        slab ->
            new double
                [Frame.ALIGNMENT
                    + Math.min(tilesPerSlab, tiles() - slab * tilesPerSlab) * tileSize]);
  }

  void release() {
    slabs = new double[0][];
  }

  int points() {
    return points;
  }

  int tiles() {
    return tilesFor(points);
  }

  /** Where a field starts within a tile. */
  int offset(Field field) {
    return offsets[field.ordinal()];
  }

  Region region(Field field) {
    return new Region(Frame.STATE, offset(field), true);
  }

  /** Turns a frame to a tile. */
  void show(int tile, Frame frame) {
    frame.arrays[Frame.STATE] = slabs[tile >> slabBits];
    frame.origin = origin(tile);
  }

  private int origin(int tile) {
    return Frame.ALIGNMENT + (tile & ((1 << slabBits) - 1)) * tileSize;
  }

  /** The array that holds a point. */
  double[] slab(int point) {
    return slabs[point >> Frame.LANE_BITS >> slabBits];
  }

  /** Where a point's field starts in its array; its numbers are {@link Frame#LANES} apart. */
  int start(Field field, int point) {
    return origin(point >> Frame.LANE_BITS) + offset(field) + (point & (Frame.LANES - 1));
  }

  double get(Field field, int point, int column) {
    return slab(point)[start(field, point) + column * Frame.LANES];
  }

  void set(Field field, int point, int column, double value) {
    slab(point)[start(field, point) + column * Frame.LANES] = value;
  }

  double[] read(Field field, int point) {
    double[] row = new double[lengths[field.ordinal()]];
    double[] slab = slab(point);
    int start = start(field, point);
    for (int i = 0; i < row.length; i++) {
      row[i] = slab[start + i * Frame.LANES];
    }
    return row;
  }

  void write(Field field, int point, int column, double[] numbers, int count) {
    double[] slab = slab(point);
    int start = start(field, point) + column * Frame.LANES;
    for (int i = 0; i < count; i++) {
      slab[start + i * Frame.LANES] = numbers[i];
    }
  }

  /** Copies this store's rows to a tile's lanes, given the source of every point of all tiles. */
  void gather(Field field, int[] sources, int tile, double[] into, int first) {
    int cells = lengths[field.ordinal()] * Frame.LANES;
    int firstPoint = tile * Frame.LANES;
    for (int point = firstPoint;
        point < Math.min(sources.length, firstPoint + Frame.LANES);
        point++) {
      if (sources[point] != Backend.UNCHANGED) {
        double[] slab = slab(sources[point]);
        int from = start(field, sources[point]);
        int to = first + point - firstPoint;
        for (int cell = 0; cell < cells; cell += Frame.LANES) {
          into[to + cell] = slab[from + cell];
        }
      }
    }
  }
}
