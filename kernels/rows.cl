// Kernels that carry rows into, out of and between tiled buffers. They follow lanes.cl in a program
// of their own, which does not depend on the problem. TileStore.java is their twin.
//
// The host sends places as doubles, which hold them exactly.

// Fills a work item's lanes from rows whose numbers are `step` apart. A lane whose row starts below
// 0 stays as it is.
INLINE void gather(__global real *to, __global const double *from, const long *starts, size_t step,
                   int rows) {
  __global const double *sources[LANES];
  int chosen = 0;
  int alike = 0;
  for (int lane = 0; lane < LANES; lane++) {
    sources[lane] = from + max(starts[lane], 0L);
    chosen += starts[lane] >= 0;
    alike += starts[lane] == starts[0];
  }
  if (chosen < LANES) {
    for (int lane = 0; lane < LANES; lane++) {
      for (int row = 0; starts[lane] >= 0 && row < rows; row++) {
        ((__global double *)to)[(size_t)row * TILE + lane] = sources[lane][row * step];
      }
    }
  } else if (alike == LANES) {
    for (int row = 0; row < rows; row++) {
      to[row * STRIDE] = (real)(sources[0][row * step]);
    }
  } else {
    for (int row = 0; row < rows; row++) {
      double lanes[LANES];
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = sources[lane][row * step];
      }
      to[row * STRIDE] = LOAD_LANES(lanes);
    }
  }
}

// Tiles the points from `first` to before `end`, which lie one after the other in `from`.
__kernel void spread(__global real *to, __global const double *from, int rows, int first, int end,
                     int first_tile) {
  const size_t item = (size_t)first_tile * STRIDE + get_global_id(0);
  long starts[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    const long point = item * LANES + lane;
    starts[lane] = first <= point && point < end ? (point - first) * rows : -1;
  }
  gather(to + item_start(item, rows), from, starts, 1, rows);
}

// Gives each point the row that starts at its place in another tiled buffer.
__kernel void copy(__global real *to, __global const double *from, __global const double *places,
                   int rows) {
  const size_t item = get_global_id(0);
  long starts[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    starts[lane] = (long)places[item * LANES + lane];
  }
  gather(to + item_start(item, rows), from, starts, TILE, rows);
}

// Lays the rows that start at these places one after the other.
__kernel void pick(__global double *to, __global const double *from, __global const double *places,
                   int rows, int count) {
  const size_t index = get_global_id(0);
  if (index < (size_t)count) {
    __global const double *source = from + (size_t)places[index];
    for (int row = 0; row < rows; row++) {
      to[index * rows + row] = source[(size_t)row * TILE];
    }
  }
}

// Sets single numbers, each given as its place and its value.
__kernel void poke(__global double *to, __global const double *cells, int count) {
  const size_t index = get_global_id(0);
  if (index < (size_t)count) {
    to[(size_t)cells[2 * index]] = cells[2 * index + 1];
  }
}
