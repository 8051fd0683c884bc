// The kernels that pass over the whole swarm, one work item for LANES particles.

// What a pass does; OpenClBackend.java has the same numbers.
#define MOVE 1
#define FOLLOW_GUIDE 2
#define EVALUATE 4
#define KEEP 8
#define STEER 16
#define WITHOUT_DRAWS 32
#define SCATTER 64
#define ARRIVE 128
#define PICKED 256

// Moves, evaluates and keeps personal bests in one pass, so the state is read from memory once.
// Particles from `active` on keep their personal best, whatever they score. `followed` is what the
// move reads: positions to follow, a region to scatter in, or the rows that arrive. Those lie one
// after the other, unless they are picked at the places in `guides`.
__kernel void advance(__global real *positions, __global real *velocities, __global real *bests,
                      __global real *all_scores, __global real *all_best_scores,
                      __global const real *steering, __global const double *leader,
                      __global const double *followed, __global const ulong *guides,
                      __global const double *box, __global const double *speed_limits,
                      __global const double *tables, __global real *scratch, ulong seed, ulong draw,
                      double inertia, double cognitive, double social, int wall, int stages,
                      int active, int first_item) {
  const size_t item = first_item + get_global_id(0);
  // Trials never fly, and there may be more of them than particles.
  const size_t mover = stages & MOVE ? item : 0;
  __global real *position = positions + item_start(item, DIMENSION);
  __global real *velocity = velocities + item_start(item, DIMENSION);
  __global real *best = bests + item_start(item, DIMENSION);
  __global real *scores = all_scores + item_start(item, COLUMNS);
  __global real *best_scores = all_best_scores + item_start(item, COLUMNS);
  if (stages & SCATTER) {
    scatter(position, velocity, best, best_scores, followed, item, seed, draw);
  } else if (stages & ARRIVE) {
    ulong starts[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      starts[lane] = stages & PICKED ? guides[item * LANES + lane]
                                     : (get_global_id(0) * LANES + lane) * DIMENSION;
    }
    arrive(position, followed, starts);
  }

  const Move move = {.position = position,
                     .velocity = velocity,
                     .best = best,
                     .box = box,
                     .speed_limits = speed_limits,
                     .leader = leader + COLUMNS,
                     .followed = followed,
                     .guides = guides + mover * LANES,
                     .steering = steering + item_start(mover, STEERING_ROWS),
                     .particle = particles_of(item),
                     .seed = seed,
                     .draw = draw,
                     .inertia = inertia,
                     .cognitive = cognitive,
                     .social = social,
                     .wall = wall,
                     .follows_guide = stages & FOLLOW_GUIDE,
                     .steered = stages & STEER,
                     .without_draws = stages & WITHOUT_DRAWS,
                     .next = stages & MOVE ? 0 : DIMENSION,
                     .words = threefry(particles_of(item), 0, seed, KEY(draw, FOR_MOVE))};

  if ((stages & EVALUATE) && item * LANES < (size_t)active) {
    move_and_score(move, tables, scratch + item_start(item, SCRATCH_ROWS), scores);
  } else {
    move_rest(move);
  }

  if ((stages & KEEP) && item * LANES < (size_t)active) {
    const mask improved = move.particle < (word)((ulong)active) && replaces(scores, best_scores);
    if (ANY(improved)) {
      copy_rows(improved, scores, best_scores, COLUMNS);
      // A scattered particle is at its best position already.
      copy_rows(improved, position, best, stages & SCATTER ? 0 : DIMENSION);
    }
  }
}
