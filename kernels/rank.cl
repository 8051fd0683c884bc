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
  for (int row = 0; row < rows; row++) {
    to[row * STRIDE] = chosen ? from[row * STRIDE] : to[row * STRIDE];
  }
}

// Of two particles, the one with the better personal best; of equals, the lower index.
INLINE int winner(__global const double *best_scores, int a, int b) {
  __global const double *early = best_scores + particle_start(min(a, b), COLUMNS);
  __global const double *late = best_scores + particle_start(max(a, b), COLUMNS);
  return BEATS(late[0], late[TILE], early[0], early[TILE]) ? max(a, b) : min(a, b);
}

// Finds each particle's best neighbour, and notes where that one's best position starts.
__kernel void pick_neighbours(__global const double *best_scores, __global ulong *guides,
                              int particles, int reach) {
  for (int lane = 0; lane < LANES; lane++) {
    const int particle = get_global_id(0) * LANES + lane;
    int best = 0;
    if (particle < particles) {
      best = winner(best_scores, particle, (particle + 1) % particles);
      best = winner(best_scores, best, (particle + particles - 1) % particles);
      best = winner(best_scores, best, (particle + reach) % particles);
      best = winner(best_scores, best, (particle + particles - reach) % particles);
    }
    guides[particle] = particle_start(best, DIMENSION);
  }
}

// Makes the best of the first points the leader, if it beats the leader or there is none.
// It runs as one work group, whose size is a power of two. The leader is its scores, then its
// position.
__kernel void elect_leader(__global const double *best_scores, __global const double *bests,
                           __global double *leader, __local int *candidates, int particles) {
  const int item = get_local_id(0);
  const int items = get_local_size(0);
  const double leader_violation = leader[0];
  const double leader_value = leader[1];

  int candidate = 0;
  double violation = NAN;
  double value = NAN;
  for (int particle = item; particle < particles; particle += items) {
    __global const double *scores = best_scores + particle_start(particle, COLUMNS);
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
      candidates[item] = winner(best_scores, candidates[item], candidates[item + span]);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

  __global const double *scores = best_scores + particle_start(candidates[0], COLUMNS);
  __global const double *position = bests + particle_start(candidates[0], DIMENSION);
  if (!SCORED(leader_violation, leader_value) ||
      BEATS(scores[0], scores[TILE], leader_violation, leader_value)) {
    for (int row = item; row < COLUMNS + DIMENSION; row += items) {
      leader[row] = row < COLUMNS ? scores[row * TILE] : position[(row - COLUMNS) * TILE];
    }
  }
}
