package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Threefry;

/** Builds each particle's guide from others' best positions. kernels/exemplars.cl is its twin. */
record Exemplars(TileStore swarm, TileStore guides, TileStore exemplars, int dimension, long seed) {
  void teach(int particle, Lessons lessons, long key) {
    if (lessons.chances[particle] >= 0) {
      choose(particle, lessons, key);
    }
    for (int d = 0; d < dimension; d++) {
      int exemplar = (int) exemplars.get(Field.EXEMPLAR, particle, d);
      guides.set(Field.GUIDE_POSITION, particle, d, swarm.get(Field.BEST_POSITION, exemplar, d));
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
