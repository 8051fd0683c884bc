// The competitive swarm's state, the twin of JavaRoster.java. It follows lanes.cl and random.cl in
// a program of its own.
//
// Rivals are paired anew in each iteration, so each lies in one piece, as Roster.java describes,
// and a lane here is a coordinate. `vectors` counts the reals of a position. `ends` holds the lower
// bounds, the upper bounds and the swarm's centre, each as long as a position.

// A CPU reads neighbouring cache lines much faster than scattered ones.
#define SPAN (LANES == 1 ? 1 : 8)

__kernel void find_centre(__global real *ends, __global const real *rivals, int vectors,
                          int count) {
  const int first = get_global_id(0) * SPAN;
  const int span = min(SPAN, vectors - first);
  const real share = (real)(1.0 / count);
  real sums[SPAN];
  for (int k = 0; k < SPAN; k++) {
    sums[k] = (real)(0.0);
  }
  for (size_t rival = 0; rival < (size_t)count; rival++) {
    for (int k = 0; k < span; k++) {
      sums[k] = fma(rivals[rival * 2 * vectors + first + k], share, sums[k]);
    }
  }
  for (int k = 0; k < span; k++) {
    ends[2 * vectors + first + k] = sums[k];
  }
}

// Each of the three weights gets a third of the random bits.
INLINE void learn_from(__global real *loser, __global const real *winner,
                       __global const real *ends, int vectors, double social, word bits) {
  const real lower = ends[0];
  const real upper = ends[vectors];
  const real x = loser[0];
  real v = (one_to_two(bits) - 1.0) * loser[vectors];
  v = fma(scaled((real)(social), one_to_two(bits << 21)), ends[2 * vectors] - x, v);
  v = fma(one_to_two(bits << 42) - 1.0, winner[0] - x, v);
  v = clamped((v + 0x1p-960) - 0x1p-960, 0.0 - (upper - lower), upper - lower);
  loser[0] = clamped(x + v, lower, upper);
  loser[vectors] = v;
}

// `starts` holds where each loser's row starts, counted in doubles, and then each winner's.
__kernel void learn(__global real *rivals, __global const real *ends, __global const ulong *starts,
                    int vectors, int duels, int items_per_duel, double social, ulong seed,
                    ulong key) {
  const size_t duel = get_global_id(0) / items_per_duel;
  if (duel >= (size_t)duels) {
    return;
  }
  __global real *loser = rivals + starts[duel] / LANES;
  __global const real *winner = rivals + starts[duels + duel] / LANES;
  for (int early = get_global_id(0) % items_per_duel; 2 * early < vectors; early += items_per_duel) {
    const Words words = threefry(particles_of(early), duel, seed, key);
    const int late = early + vectors / 2;
    learn_from(loser + early, winner + early, ends + early, vectors, social, words.first);
    learn_from(loser + late, winner + late, ends + late, vectors, social, words.second);
  }
}
