package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Field;
import io.chaoswarm.problem.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * The swarm's state in a few large arrays. A tile holds every {@link Field} of its particles, as
 * rows of one number for each lane.
 */
@SuppressWarnings("EnumOrdinal") // Offsets are looked up in inner loops, and never stored.
final class TileStore {
  /** Numbers in one array, unless a single tile is larger. */
  private static final int SLAB = 1 << 25;

  private final int tiles;
  private final int[] offsets = new int[Field.values().length];
  private final int tileSize;
  private final int tilesPerSlab;
  private final List<double[]> slabs = new ArrayList<>();

  TileStore(Model model, int particles) {
    tiles = (particles + Frame.LANES - 1) / Frame.LANES;
    int size = 0;
    for (Field field : Field.values()) {
      offsets[field.ordinal()] = size;
      // Coordinates move in pairs, so an odd one out gets an unused partner.
      size += (field.length(model) + 1) / 2 * 2 * Frame.LANES;
    }
    tileSize = size;
    tilesPerSlab = Math.max(1, SLAB / tileSize);
  }

  double bytes() {
    return (double) tiles * tileSize * Double.BYTES;
  }

  void allocate() {
    for (int first = 0; first < tiles; first += tilesPerSlab) {
      slabs.add(new double[Frame.ALIGNMENT + Math.min(tilesPerSlab, tiles - first) * tileSize]);
    }
  }

  void release() {
    slabs.clear();
  }

  int tiles() {
    return tiles;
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
    frame.arrays[Frame.STATE] = slab(tile * Frame.LANES);
    frame.origin = origin(tile);
  }

  private int origin(int tile) {
    return Frame.ALIGNMENT + tile % tilesPerSlab * tileSize;
  }

  /** The array that holds a particle. */
  double[] slab(int particle) {
    return slabs.get(particle / Frame.LANES / tilesPerSlab);
  }

  /** Where a particle's field starts in its array; its numbers are {@link Frame#LANES} apart. */
  int start(Field field, int particle) {
    return origin(particle / Frame.LANES) + offset(field) + particle % Frame.LANES;
  }

  void read(Field field, int particle, double[] into, int first, int count) {
    double[] slab = slab(particle);
    int start = start(field, particle);
    for (int i = 0; i < count; i++) {
      into[first + i] = slab[start + i * Frame.LANES];
    }
  }

  void write(Field field, int particle, double[] row) {
    double[] slab = slab(particle);
    int start = start(field, particle);
    for (int i = 0; i < row.length; i++) {
      slab[start + i * Frame.LANES] = row[i];
    }
  }
}
