// The kernels that pass over the whole swarm, one work item for LANES particles.

// What a pass does; OpenClBackend.java has the same numbers.
#define MOVE 1
#define FOLLOW_NEIGHBOUR 2
#define EVALUATE 4
#define KEEP 8

// Puts every particle at rest at a random point, with no score, and forgets the leader.
__kernel void scatter(__global real *positions, __global real *velocities, __global real *bests,
                      __global real *best_scores, __global double *leader,
                      __global const double *box, ulong seed, ulong draw) {
  const size_t item = get_global_id(0);
  const size_t start = item_start(item, DIMENSION);
  for (int d = 0; d < DIMENSION; d++) {
    const Words words = threefry(particles_of(item), d, seed, KEY(draw, FOR_SCATTER));
    const real x = between(box[d], box[DIMENSION + d], words.first);
    positions[start + d * STRIDE] = x;
    velocities[start + d * STRIDE] = (real)(0.0);
    bests[start + d * STRIDE] = x;
  }
  for (int column = 0; column < COLUMNS; column++) {
    best_scores[item_start(item, COLUMNS) + column * STRIDE] = (real)((double)NAN);
    if (item == 0) {
      leader[column] = NAN;
    }
  }
}

// Moves, evaluates and keeps personal bests in one pass, so the state is read from memory once.
// Particles from `active` on keep their personal best, whatever they score.
__kernel void advance(__global real *positions, __global real *velocities, __global real *bests,
                      __global real *all_scores, __global real *all_best_scores,
                      __global const double *leader, __global const ulong *guides,
                      __global const double *box, __global const double *speed_limits,
                      __global const double *tables, __global real *scratch, ulong seed, ulong draw,
                      double inertia, double cognitive, double social, int wall, int stages,
                      int active) {
  const size_t item = get_global_id(0);
  __global real *position = positions + item_start(item, DIMENSION);
  __global real *best = bests + item_start(item, DIMENSION);
  __global real *scores = all_scores + item_start(item, COLUMNS);
  __global real *best_scores = all_best_scores + item_start(item, COLUMNS);
  const Move move = {.position = position,
                     .velocity = velocities + item_start(item, DIMENSION),
                     .best = best,
                     .box = box,
                     .speed_limits = speed_limits,
                     .leader = leader + COLUMNS,
                     .all_bests = (__global const double *)bests,
                     .guides = guides + item * LANES,
                     .particle = particles_of(item),
                     .seed = seed,
                     .draw = draw,
                     .inertia = inertia,
                     .cognitive = cognitive,
                     .social = social,
                     .wall = wall,
                     .follows_neighbour = stages & FOLLOW_NEIGHBOUR,
                     .next = stages & MOVE ? 0 : DIMENSION,
                     .words = threefry(particles_of(item), 0, seed, KEY(draw, FOR_MOVE))};

  if ((stages & EVALUATE) && item * LANES < (size_t)active) {
    move_and_score(move, tables, scratch + item_start(item, SCRATCH_ROWS), scores);
  } else {
    move_rest(move);
  }

  if ((stages & KEEP) && item * LANES < (size_t)active) {
    const mask improved = move.particle < (word)((ulong)active) &&
                          BEATS(scores[0], scores[STRIDE], best_scores[0], best_scores[STRIDE]);
    if (ANY(improved)) {
      copy_rows(improved, scores, best_scores, COLUMNS);
      copy_rows(improved, position, best, DIMENSION);
    }
  }
}
