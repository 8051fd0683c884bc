package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;

/**
 * What a run is expected to need, so that one that cannot fit is refused before it starts. Buffers
 * are allocated only when they are first used.
 *
 * @param candidates the points that are evaluated beside the particles
 */
public record BufferSizes(int particles, int candidates) {
  public static final int MOST_POINTS = 100_000_000;

  /** Positions, velocities, and personal bests or the points that wait to be accepted. */
  private static final int ROWS_OF_A_PARTICLE = 3;

  /** The sizes for a method that makes {@code evaluations} evaluations in each iteration. */
  public static BufferSizes of(int particles, long evaluations) {
    long candidates = Math.max(0, evaluations - particles);
    if (candidates > MOST_POINTS) {
      throw new IllegalArgumentException(
          "these settings ask for "
              + Numbers.grouped(candidates)
              + " candidates at once, but the limit is "
              + Numbers.grouped(MOST_POINTS));
    }
    return new BufferSizes(particles, (int) candidates);
  }

  /** Their memory in double precision. */
  public double bytes(Model model) {
    return numbers(model, 1) * Double.BYTES;
  }

  /** How many numbers the buffers hold, rounded up to whole tiles of {@code tile} points. */
  public double numbers(Model model, int tile) {
    double tiles =
        ROWS_OF_A_PARTICLE * Math.ceil((double) particles / tile)
            + Math.ceil((double) candidates / tile);
    return tiles * tile * (model.dimension() + model.columns().count());
  }

  public int largestBatch() {
    return Math.max(particles, candidates);
  }
}
