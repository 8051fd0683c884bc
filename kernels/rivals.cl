// The competitive swarm's state, the twin of JavaRoster.java. It follows lanes.cl and random.cl in
// a program of its own.
//
// Rivals are paired anew in each iteration, so each lies in one piece, as Roster.java describes,
// and a lane here is a coordinate. `vectors` counts the reals of a position. `ends` holds the lower
// bounds, the upper bounds and the swarm's centre, each as long as a position.

// A CPU reads neighbouring cache lines much faster than scattered ones.
#define SPAN (LANES == 1 ? 1 : 8)

__kernel void find_centre(__global real *ends, BANKED(const number, rivals), int vectors,
                          int count) {
  const int first = get_global_id(0) * SPAN;
  const int span = clamp(vectors - first, 0, SPAN);
  const real share = (real)(1 / (number)count);
  real sums[SPAN];
  for (int k = 0; k < SPAN; k++) {
    sums[k] = ZERO;
  }
  for (ulong rival = 0; rival < (ulong)count; rival++) {
    __global const real *position = (__global const real *)AT(rivals, rival * 2 * vectors * LANES);
    for (int k = 0; k < span; k++) {
      sums[k] = fma(position[first + k], share, sums[k]);
    }
  }
  for (int k = 0; k < span; k++) {
    ends[2 * vectors + first + k] = sums[k];
  }
}

// Each of the three weights gets a third of the random bits.
INLINE void learn_from(__global real *loser, __global const real *winner,
                       __global const real *ends, int vectors, number social, word bits) {
  const real lower = ends[0];
  const real upper = ends[vectors];
  const real x = loser[0];
  real v = (one_to_two(bits) - ONE) * loser[vectors];
  v = fma(scaled((real)(social), one_to_two(bits << WORD_BITS / 3)), ends[2 * vectors] - x, v);
  v = fma(one_to_two(bits << WORD_BITS / 3 * 2) - ONE, winner[0] - x, v);
  v = clamped(flushed(v), ZERO - (upper - lower), upper - lower);
  loser[0] = clamped(x + v, lower, upper);
  loser[vectors] = v;
}

// `starts` holds where each loser's row starts, counted in numbers, and then each winner's.
__kernel void learn(BANKED(number, rivals), __global const real *ends, __global const ulong *starts,
                    int vectors, int duels, int items_per_duel, number social, ulong seed,
                    ulong key) {
  const size_t duel = get_global_id(0) / items_per_duel;
  if (duel >= (size_t)duels) {
    return;
  }
  __global real *loser = (__global real *)AT(rivals, starts[duel]);
  __global const real *winner = (__global const real *)AT(rivals, starts[duels + duel]);
  for (int early = get_global_id(0) % items_per_duel; 2 * early < vectors; early += items_per_duel) {
    const Words words = threefry(particles_of(early), duel, seed, key);
    const int late = early + vectors / 2;
    learn_from(loser + early, winner + early, ends + early, vectors, social, words.first);
    learn_from(loser + late, winner + late, ends + late, vectors, social, words.second);
  }
}
