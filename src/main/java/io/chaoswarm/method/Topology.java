package io.chaoswarm.method;

import io.chaoswarm.algorithm.Score;
import java.util.List;

/** Whose personal bests a particle follows. */
enum Topology {
  GLOBAL,
  RING,
  /** A square lattice wound into a helix, which suits any number of particles. */
  VON_NEUMANN;

  /**
   * For each particle i, the best of itself, i - 1, i + 1, i - reach and i + reach, around the
   * swarm. Ties go to the lowest index.
   */
  int[] bestNeighbours(List<Score> bests) {
    int size = bests.size();
    int reach = this == VON_NEUMANN ? (int) Math.round(Math.sqrt(size)) : 1;
    int[] offsets = {1, size - 1, reach, size - reach};
    int[] chosen = new int[size];
    for (int particle = 0; particle < size; particle++) {
      int best = particle;
      for (int offset : offsets) {
        int rival = (particle + offset) % size;
        int order = bests.get(rival).compareTo(bests.get(best));
        best = order < 0 || (order == 0 && rival < best) ? rival : best;
      }
      chosen[particle] = best;
    }
    return chosen;
  }
}
