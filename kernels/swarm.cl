// The kernels that pass over the whole swarm, one item for LANES particles.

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
__kernel void advance(BANKED(number, positions), BANKED(number, velocities), BANKED(number, bests),
                      BANKED(number, all_scores), BANKED(number, all_best_scores),
                      BANKED(number, steering), __global const number *leader,
                      BANKED(const number, followed), __global const ulong *guides,
                      __global const number *box, __global const number *speed_limits,
                      __global const number *tables, BANKED(number, scratch), ulong seed,
                      ulong draw, number inertia, number cognitive, number social, int wall,
                      int stages, int active, int first_item) {
#if SPLIT
  __local real staged[TOTAL_SLOT + 1];
#else
  __local real *staged = 0;
#endif
  const size_t item = first_item + ITEM;
  // Trials never fly, and there may be more of them than particles.
  const size_t mover = stages & MOVE ? item : 0;
  const int counts = item * LANES < (size_t)active;
  __global real *position = ITEM_ROWS(positions, item, DIMENSION);
  __global real *velocity = ITEM_ROWS(velocities, item, DIMENSION);
  __global real *best = ITEM_ROWS(bests, item, DIMENSION);
  __global real *scores = ITEM_ROWS(all_scores, item, COLUMNS);
  __global real *best_scores = ITEM_ROWS(all_best_scores, item, COLUMNS);
  __global const number *rows[LANES];
  for (int lane = 0; stages & (ARRIVE | FOLLOW_GUIDE) && lane < LANES; lane++) {
    const ulong start = stages & (PICKED | FOLLOW_GUIDE) ? guides[item * LANES + lane]
                                                         : (ulong)(ITEM * LANES + lane) * DIMENSION;
    rows[lane] = AT(followed, start);
  }
  if (stages & SCATTER) {
    scatter(position, velocity, best, best_scores, AT(followed, 0), item, seed, draw);
  } else if (stages & ARRIVE) {
    arrive(position, rows);
  }

  const Move move = {.position = position,
                     .velocity = velocity,
                     .best = best,
                     .box = box,
                     .speed_limits = speed_limits,
                     .leader = leader + COLUMNS,
                     .guides = rows,
                     .steering = ITEM_ROWS(steering, mover, STEERING_ROWS),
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

  if ((stages & EVALUATE) && counts) {
    move_and_score(move, tables, ITEM_ROWS(scratch, item, SCRATCH_ROWS), scores, staged);
  } else {
    move_rest(move);
  }

  MEET();
  mask improved = 0;
  if ((stages & KEEP) && counts) {
    improved = move.particle < (word)((UNSIGNED)active) && replaces(scores, best_scores);
  }
  MEET();
  if (ANY(improved)) {
    copy_rows(improved, scores, best_scores, COLUMNS);
    // A scattered particle is at its best position already.
    copy_rows(improved, position, best, stages & SCATTER ? 0 : DIMENSION);
  }
}
