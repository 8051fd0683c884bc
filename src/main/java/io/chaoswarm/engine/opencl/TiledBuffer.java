package io.chaoswarm.engine.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jocl.cl_mem;

/** A buffer laid out as [tile][row][lane], read and written by particle. */
final class TiledBuffer {
  /** Numbers that the host holds in one array, unless a single tile is larger. */
  private static final int CHUNK = 1 << 17;

  final cl_mem handle;

  private final CommandQueue queue;
  private final int tile;
  private final int rows;
  private final int particles;
  private final int particlesPerChunk;

  TiledBuffer(CommandQueue queue, WorkShape shape, int particles, int rows) {
    this.queue = queue;
    this.rows = rows;
    this.particles = particles;
    tile = shape.tile();
    particlesPerChunk = Math.max(1, CHUNK / (tile * rows)) * tile;
    handle = queue.allocate((long) shape.tiles(particles) * tile * rows);
  }

  /** Reads the whole buffer now, and picks particles out of it when asked. */
  IntFunction<double[]> read() {
    List<double[]> chunks = new ArrayList<>();
    for (int first = 0; first < particles; first += particlesPerChunk) {
      double[] chunk = newChunk(Math.min(particlesPerChunk, particles - first));
      queue.read(handle, (long) first * rows, chunk);
      chunks.add(chunk);
    }
    return particle -> {
      double[] chunk = chunks.get(particle / particlesPerChunk);
      int start = start(particle % particlesPerChunk);
      double[] row = new double[rows];
      for (int i = 0; i < rows; i++) {
        row[i] = chunk[start + i * tile];
      }
      return row;
    };
  }

  /** Replaces the first {@code count} particles. */
  void write(int count, IntFunction<double[]> values) {
    for (int first = 0; first < count; first += particlesPerChunk) {
      int here = Math.min(particlesPerChunk, count - first);
      double[] chunk = newChunk(here);
      if (here % tile != 0 && count < particles) {
        queue.read(handle, (long) first * rows, chunk);
      }
      for (int particle = 0; particle < here; particle++) {
        double[] row = values.apply(first + particle);
        int start = start(particle);
        for (int i = 0; i < rows; i++) {
          chunk[start + i * tile] = row[i];
        }
      }
      queue.write(handle, (long) first * rows, chunk);
    }
  }

  private double[] newChunk(int count) {
    return new double[(count + tile - 1) / tile * tile * rows];
  }

  private int start(int particle) {
    return particle / tile * tile * rows + particle % tile;
  }
}
