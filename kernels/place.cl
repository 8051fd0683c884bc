// The two ways to put an item's particles at new places. Each comes just before the evaluation,
// which then finds the positions in the cache.

// Puts particles at rest at random points, with no best score; TileScatter.java is its twin.
// `region` holds the lower bounds, the upper bounds, and for each particle whether it is spared.
NOINLINE void scatter(__global real *position, __global real *velocity, __global real *best,
                      __global real *best_scores, __global const number *region, size_t item,
                      ulong seed, ulong draw) {
  const mask drawn = LOAD_LANES(region + 2 * DIMENSION + item * LANES) == ZERO;
  FOR_OWN(pair, (DIMENSION + 1) / 2) {
    const Words words = threefry(particles_of(item), pair, seed, KEY(draw, FOR_SCATTER));
    for (int d = 2 * pair; d < min(2 * pair + 2, DIMENSION); d++) {
      const real x = between(region[d], region[DIMENSION + d], d % 2 ? words.second : words.first);
      position[d * STRIDE] = drawn ? x : position[d * STRIDE];
      velocity[d * STRIDE] = drawn ? ZERO : velocity[d * STRIDE];
      best[d * STRIDE] = drawn ? x : best[d * STRIDE];
    }
  }
  FOR_OWN(column, COLUMNS) {
    best_scores[column * STRIDE] = drawn ? (real)((number)NAN) : best_scores[column * STRIDE];
  }
}

// Takes the positions from rows that lie in one piece each.
NOINLINE void arrive(__global real *position, __global const number *const *rows) {
  FOR_OWN(d, DIMENSION) {
    number lanes[LANES];
#pragma unroll
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = rows[lane][d];
    }
    position[d * STRIDE] = LOAD_LANES(lanes);
  }
}
