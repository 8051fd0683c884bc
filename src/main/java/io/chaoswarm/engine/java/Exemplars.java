package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Threefry;

/** Builds each particle's guide from others' best positions. kernels/exemplars.cl is its twin. */
record Exemplars(TileStore swarm, TileStore guides, TileStore exemplars, int dimension, long seed) {
  /** A row at a time, so that each cache line of the tile is fetched once. */
  void teach(int tile, Lessons lessons, long key) {
    int first = tile * Frame.LANES;
    int lanes = Math.min(Frame.LANES, swarm.points() - first);
    for (int particle = first; particle < first + lanes; particle++) {
      if (lessons.chances[particle] >= 0) {
        choose(particle, lessons, key);
      }
    }
    double[] chosen = exemplars.slab(first);
    double[] guide = guides.slab(first);
    int from = exemplars.start(Field.EXEMPLAR, first);
    int to = guides.start(Field.GUIDE_POSITION, first);
    for (int d = 0; d < dimension; d++) {
      for (int cell = d * Frame.LANES; cell < d * Frame.LANES + lanes; cell++) {
        guide[to + cell] = swarm.get(Field.BEST_POSITION, (int) chosen[from + cell], d);
      }
    }
  }

  private void choose(int particle, Lessons lessons, long key) {
    boolean learns = false;
    for (int d = 0; d < dimension; d++) {
      boolean borrowed = Threefry.uniform(seed, key, particle, d) < lessons.chances[particle];
      exemplars.set(
          Field.EXEMPLAR,
          particle,
          d,
          borrowed ? tournament(lessons, Threefry.word(1, particle, d, seed, key)) : particle);
      learns |= borrowed;
    }
    if (!learns) {
      int d = (int) ((Threefry.word(0, particle, dimension, seed, key) >>> 1) % dimension);
      exemplars.set(
          Field.EXEMPLAR,
          particle,
          d,
          tournament(lessons, Threefry.word(1, particle, dimension, seed, key)));
    }
  }

  private int tournament(Lessons lessons, long bits) {
    int one = (int) (((bits >>> 32) * swarm.points()) >>> 32);
    int other = (int) (((bits & 0xFFFFFFFFL) * swarm.points()) >>> 32);
    return lessons.ranks[other] < lessons.ranks[one] ? other : one;
  }
}
