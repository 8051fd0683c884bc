// Reads and writes rows that each lane chooses for itself, for Expr.Lookup.

typedef WIDE(int) whole;
#define TO_WHOLE(value) JOIN(convert_, WIDE(int))(value)
#define TO_REAL(value) JOIN(convert_, WIDE(NUMBER))(value)

// A number that names no row gives one that exists.
INLINE whole row_of(real wanted, int rows) {
  return TO_WHOLE(wanted >= ZERO && wanted < (real)((number)rows) ? wanted : ZERO);
}

// An idle lane reads what the first lane does, since another item may be writing anything else.
#define OR_FIRST(value) (used ? (value) : (real)(FIRST_LANE(value)))

// Declares where each lane's row starts, plus its own offset, in a buffer with tiles of a size.
#define LOCATE(starts, name, tile, length, row, offset)                                        \
  __global number *starts[LANES];                                                              \
  {                                                                                            \
    int rows[LANES];                                                                           \
    int offsets[LANES];                                                                        \
    STORE_LANES(row_of(OR_FIRST(row), name##_rows), rows);                                     \
    STORE_LANES(TO_WHOLE(OR_FIRST(offset)), offsets);                                          \
    _Pragma("unroll") for (int lane = 0; lane < LANES; lane++) {                               \
      starts[lane] = AT(name, start_in(rows[lane], length, tile)) + (size_t)offsets[lane] * tile; \
    }                                                                                          \
  }

// Tells the host of a row that does not exist.
#define REPORT(report, site, name, row)                            \
  if (ANY(used && TO_REAL(row_of(row, name##_rows)) != row)) {     \
    *AT(report, site) = 1;                                         \
  }

// A CPU follows only a few streams through memory by itself, and each lane of each row is one. Four
// pairs share a cache line, so each asks for the lines of a quarter of the lanes.
#if LANES >= 4 && (defined(__x86_64__) || defined(__aarch64__))
#define PREFETCH(starts, pair)                                    \
  _Pragma("unroll") for (int lane = 0; lane < LANES; lane += 4) { \
    __builtin_prefetch(starts[lane + (pair & 3)] + 2 * pair + 24); \
  }
#else
#define PREFETCH(starts, pair)
#endif

INLINE real gather(__global number *const *starts, size_t place) {
  number lanes[LANES];
#pragma unroll
  for (int lane = 0; lane < LANES; lane++) {
    lanes[lane] = starts[lane][place];
  }
  return LOAD_LANES(lanes);
}

// Stores the first lanes of a value.
INLINE void scatter(__global number *const *starts, size_t place, real value, int count) {
  number lanes[LANES];
  STORE_LANES(value, lanes);
  if (count >= LANES) {
#pragma unroll
    for (int lane = 0; lane < LANES; lane++) {
      starts[lane][place] = lanes[lane];
    }
  } else {
#pragma unroll
    for (int lane = 0; lane < LANES - 1; lane++) {
      if (lane < count) {
        starts[lane][place] = lanes[lane];
      }
    }
  }
}
