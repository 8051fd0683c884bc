// The order of scores and the upkeep of bests, the twin of Ranking.java and Bests.java.
// A particle's first score is its violation, and its second its value.

// Macros, since they serve vectors and single numbers alike.
#define SCORED(violation, value) ((violation) == (violation) && (value) == (value))

// Less violation wins, then the lower value. NaN in either loses to everything.
#define BEATS(violation, value, rival_violation, rival_value)                  \
  (SCORED(violation, value) &&                                                 \
   (!SCORED(rival_violation, rival_value) || (violation) < (rival_violation) || \
    ((violation) == (rival_violation) && (value) < (rival_value))))

// Whether scores replace a personal best. That is BEATS, where any lower objective counts.
INLINE mask replaces(__global const real *scores, __global const real *best) {
  mask scored = SCORED(scores[0], scores[STRIDE]);
  mask best_scored = SCORED(best[0], best[STRIDE]);
  mask lower = scores[STRIDE] < best[STRIDE];
  for (int k = 2; k <= OBJECTIVES; k++) {
    scored = scored && scores[k * STRIDE] == scores[k * STRIDE];
    best_scored = best_scored && best[k * STRIDE] == best[k * STRIDE];
    lower = lower || scores[k * STRIDE] < best[k * STRIDE];
  }
  return scored && (!best_scored || scores[0] < best[0] || (scores[0] == best[0] && lower));
}

INLINE void copy_rows(mask chosen, __global const real *from, __global real *to, int rows) {
  FOR_OWN(row, rows) {
    to[row * STRIDE] = chosen ? from[row * STRIDE] : to[row * STRIDE];
  }
}

// Of two particles with these scores, the better; of equals, the lower index.
INLINE int better(int a, __global const number *of_a, int b, __global const number *of_b) {
  return BEATS(of_a[0], of_a[TILE], of_b[0], of_b[TILE])   ? a
         : BEATS(of_b[0], of_b[TILE], of_a[0], of_a[TILE]) ? b
                                                           : min(a, b);
}

#define WINNER(a, b) \
  better(a, PARTICLE_ROWS(best_scores, a, COLUMNS), b, PARTICLE_ROWS(best_scores, b, COLUMNS))

// Finds each particle's best neighbour, and notes where that one's best position starts.
__kernel void pick_neighbours(BANKED(const number, best_scores), __global ulong *guides,
                              int particles, int reach) {
  for (int lane = 0; lane < LANES; lane++) {
    const int particle = get_global_id(0) * LANES + lane;
    if (particle < particles) {
      const int offsets[4] = {1, particles - 1, reach, particles - reach};
      int best = particle;
      for (int k = 0; k < 4; k++) {
        const int neighbour = (particle + offsets[k]) % particles;
        best = WINNER(best, neighbour);
      }
      guides[particle] = particle_start(best, DIMENSION);
    }
  }
}

// Makes the best of the first points the leader, if it beats the leader or there is none.
// It runs as one work group, whose size is a power of two. The leader is its scores, then its
// position.
__kernel void elect_leader(BANKED(const number, best_scores), BANKED(const number, bests),
                           __global number *leader, __local int *candidates, int particles) {
  const int item = get_local_id(0);
  const int items = get_local_size(0);
  const number leader_violation = leader[0];
  const number leader_value = leader[1];

  int candidate = 0;
  number violation = NAN;
  number value = NAN;
  for (int particle = item; particle < particles; particle += items) {
    __global const number *scores = PARTICLE_ROWS(best_scores, particle, COLUMNS);
    if (BEATS(scores[0], scores[TILE], violation, value)) {
      candidate = particle;
      violation = scores[0];
      value = scores[TILE];
    }
  }
  candidates[item] = candidate;
  // The global fence keeps the reads of the leader above before the writes below.
  barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
  for (int span = items / 2; span > 0; span /= 2) {
    if (item < span) {
      candidates[item] = WINNER(candidates[item], candidates[item + span]);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

  __global const number *scores = PARTICLE_ROWS(best_scores, candidates[0], COLUMNS);
  __global const number *position = PARTICLE_ROWS(bests, candidates[0], DIMENSION);
  if (!SCORED(leader_violation, leader_value) ||
      BEATS(scores[0], scores[TILE], leader_violation, leader_value)) {
    for (int row = item; row < COLUMNS + DIMENSION; row += items) {
      leader[row] = row < COLUMNS ? scores[row * TILE] : position[(row - COLUMNS) * TILE];
    }
  }
}
