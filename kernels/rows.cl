// Kernels that carry rows into, out of and between tiled buffers. They follow lanes.cl in a program
// of their own, which does not depend on the problem. TileStore.java is their twin.

// Fills an item's chosen lanes from rows whose numbers are `apart` from each other.
INLINE void gather(__global real *to, __global const number *const *sources, const int *chosen,
                   size_t apart, int rows) {
  int count = 0;
  int alike = 0;
  for (int lane = 0; lane < LANES; lane++) {
    count += chosen[lane];
    alike += sources[lane] == sources[0];
  }
  if (count < LANES) {
    for (int lane = 0; lane < LANES; lane++) {
      FOR_OWN(row, chosen[lane] ? rows : 0) {
        ((__global number *)to)[(size_t)row * TILE + lane] = sources[lane][row * apart];
      }
    }
  } else if (alike == LANES) {
    FOR_OWN(row, rows) {
      to[row * STRIDE] = (real)(sources[0][row * apart]);
    }
  } else {
    FOR_OWN(row, rows) {
      number lanes[LANES];
#pragma unroll
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = sources[lane][row * apart];
      }
      to[row * STRIDE] = LOAD_LANES(lanes);
    }
  }
}

// Tiles the points from `first` to before `end`, which lie one after the other in `from`.
__kernel void spread(BANKED(number, to), __global const number *from, int rows, int first,
                     int end) {
  const size_t item = (size_t)(first / TILE) * STRIDE + ITEM;
  __global const number *sources[LANES];
  int chosen[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    const long point = item * LANES + lane;
    chosen[lane] = first <= point && point < end;
    sources[lane] = from + (chosen[lane] ? (point - first) * rows : 0);
  }
  gather(ITEM_ROWS(to, item, rows), sources, chosen, 1, rows);
}

// Gives each point the row that starts at its place in another tiled buffer, unless that is below 0.
__kernel void copy(BANKED(number, to), BANKED(const number, from), __global const long *places,
                   int rows) {
  __global const number *sources[LANES];
  int chosen[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    const long place = places[ITEM * LANES + lane];
    chosen[lane] = place >= 0;
    sources[lane] = AT(from, (ulong)(chosen[lane] ? place : 0));
  }
  gather(ITEM_ROWS(to, ITEM, rows), sources, chosen, TILE, rows);
}

// Lays the rows that start at these places one after the other.
__kernel void pick(__global number *to, BANKED(const number, from), __global const ulong *places,
                   int rows, int count) {
  if (ITEM < (size_t)count) {
    __global const number *source = AT(from, places[ITEM]);
    FOR_OWN(row, rows) {
      to[ITEM * rows + row] = source[(size_t)row * TILE];
    }
  }
}

// Sets single numbers.
__kernel void poke(BANKED(number, to), __global const ulong *places, __global const number *values,
                   int count) {
  const size_t index = get_global_id(0);
  if (index < (size_t)count) {
    *AT(to, places[index]) = values[index];
  }
}

// Gives each coordinate of a guide the value in its exemplar's best position.
__kernel void teach(BANKED(number, guides), BANKED(const number, all_exemplars),
                    BANKED(const number, bests), int dimension) {
  __global real *guide = ITEM_ROWS(guides, ITEM, dimension);
  __global const number *exemplars = PARTICLE_ROWS(all_exemplars, ITEM * LANES, dimension);
  FOR_OWN(d, dimension) {
    const size_t row = (size_t)d * TILE;
    number lanes[LANES];
#pragma unroll
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = PARTICLE_ROWS(bests, (int)exemplars[row + lane], dimension)[row];
    }
    guide[d * STRIDE] = LOAD_LANES(lanes);
  }
}
