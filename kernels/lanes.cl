// The types that let one source serve both work shapes.
//
// State is laid out as [tile][row][lane], with TILE particles to a tile. A work item holds LANES
// of them. On a CPU that is the whole tile, as one vector; on a GPU it is one particle, and
// neighbouring work items touch neighbouring addresses.
//
// The host defines LANES, TILE, DIMENSION, COLUMNS (scores of a particle) and SCRATCH_ROWS, and
// joins the files in this order: lanes, random, move, product, the generated objective, rank, place,
// swarm, and for an objective that is code, java and answer. rows.cl is a program of its own.

#pragma OPENCL EXTENSION cl_khr_fp64 : enable
// Contraction would round differently from the Java back end.
#pragma OPENCL FP_CONTRACT OFF

#define JOIN_NOW(a, b) a##b
#define JOIN(a, b) JOIN_NOW(a, b)

#if LANES == 1
#define WIDE(name) name
#define ANY(condition) (condition)
#define FIRST_LANE(value) (value)
#define LOAD_LANES(numbers) (*(numbers))
#define STORE_LANES(value, numbers) (*(numbers) = (value))
typedef int mask;
#else
#define WIDE(name) JOIN(name, LANES)
// The built-in `any` tests lane by lane on some CPU runtimes, which costs a sixth of a run.
#define ANY(condition) (WIDE(fold)(condition) < 0)
#define FOLD(type, name, half_name) \
  static long name(type lanes) { return half_name(lanes.lo | lanes.hi); }
FOLD(long2, fold2, )
FOLD(long4, fold4, fold2)
FOLD(long8, fold8, fold4)
FOLD(long16, fold16, fold8)
#define FIRST_LANE(value) ((value).s0)
#define LOAD_LANES(numbers) WIDE(vload)(0, numbers)
#define STORE_LANES(value, numbers) WIDE(vstore)(value, 0, numbers)
typedef WIDE(long) mask;
#endif

typedef WIDE(double) real;
typedef WIDE(ulong) word;
#define AS_REAL(bits) WIDE(as_double)(bits)
#define AS_WORD(number) WIDE(as_ulong)(number)

#ifdef __clang__
#define INLINE static __attribute__((always_inline))
#define NOINLINE static __attribute__((noinline))
#else
#define INLINE static
#define NOINLINE static
#endif

// Work items in a tile, which is also the distance from one of their rows to the next.
#define STRIDE (TILE / LANES)

__constant ulong LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

// The indices of a work item's particles.
INLINE word particles_of(size_t item) {
  return (word)(item * LANES) + LOAD_LANES(LANE_NUMBERS);
}

// Where a work item's first row lies, counted in reals, in a buffer of `rows` rows a particle.
INLINE size_t item_start(size_t item, size_t rows) {
  return item / STRIDE * rows * STRIDE + item % STRIDE;
}

// The same for one particle, counted in doubles. Its rows are TILE apart.
INLINE size_t particle_start(size_t particle, size_t rows) {
  return particle / TILE * rows * TILE + particle % TILE;
}

// The built-in clamp leaves the sign of a zero open.
INLINE real clamped(real value, real low, real high) {
  const real raised = value < low ? low : value;
  return high < raised ? high : raised;
}
