// The move of a work item's particles, the twin of MoveFormula.java. It can stop and go on, so
// that the objective moves each coordinate just before it reads it.

#define WALL_CLAMP 0
#define WALL_REFLECT 1
#define WALL_REDRAW 2

// Moving a little ahead of the objective lets a CPU overlap the two.
#define LEAD 4

typedef struct {
  __global real *position;
  __global real *velocity;
  __global const real *best;
  __global const double *box;        // the lower bounds, then the upper bounds
  __global const double *speed_limits;
  __global const double *leader;     // its position
  __global const double *all_bests;  // the whole swarm's best positions
  __global const ulong *guides;      // where each lane's guide starts in all_bests
  word particle;
  ulong seed;
  ulong draw;
  double inertia;
  double cognitive;
  double social;
  int wall;
  int follows_neighbour;
  int next;     // the first coordinate that has not moved
  Words words;  // its pair's random bits, drawn a step early so that no move waits for them
} Move;

INLINE real guide(const Move *move, int d) {
  if (!move->follows_neighbour) {
    return (real)(move->leader[d]);
  }
  double lanes[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    lanes[lane] = move->all_bests[move->guides[lane] + (size_t)d * TILE];
  }
  return LOAD_LANES(lanes);
}

// Each of the two pulls gets one half of the random bits.
INLINE void move_coordinate(const Move *move, int d, word bits) {
  const double lower = move->box[d];
  const double upper = move->box[DIMENSION + d];
  const double limit = move->speed_limits[d];
  const real x = move->position[d * STRIDE];
  real v = move->inertia * move->velocity[d * STRIDE];
  v = fma(scaled(move->cognitive, one_to_two(bits)), move->best[d * STRIDE] - x, v);
  v = fma(scaled(move->social, one_to_two_from_lower_half(bits)), guide(move, d) - x, v);
  // A settled particle's velocity would decay to a subnormal number, which is slow on many CPUs.
  v = clamped((v + 0x1p-960) - 0x1p-960, (real)(0.0 - limit), (real)(limit));

  const real unbounded = x + v;
  real inside;
  if (move->wall == WALL_REFLECT) {
    // Within the box, each mirror image lies beyond its own wall, and so changes nothing.
    inside = clamped(unbounded, (lower + lower) - unbounded, (upper + upper) - unbounded);
    v = inside == unbounded ? v : -v;
  } else {
    inside = clamped(unbounded, (real)(lower), (real)(upper));
    v = inside == unbounded ? v : (real)(0.0);
    if (move->wall == WALL_REDRAW && ANY(inside != unbounded)) {
      const Words words = threefry(move->particle, d, move->seed, KEY(move->draw, FOR_REDRAW));
      inside = inside == unbounded ? inside : between(lower, upper, words.first);
    }
  }
  move->position[d * STRIDE] = inside;
  move->velocity[d * STRIDE] = v;
}

// Moves the coordinates up to `last`, in pairs, since one random draw serves two.
INLINE void move_through(Move *move, int last) {
  for (; move->next <= min(last + LEAD, DIMENSION - 1); move->next += 2) {
    const int d = move->next;
    const Words words = move->words;
    move->words = threefry(move->particle, d / 2 + 1, move->seed, KEY(move->draw, FOR_MOVE));
    move_coordinate(move, d, words.first);
    if (DIMENSION % 2 == 0 || d + 1 < DIMENSION) {
      move_coordinate(move, d + 1, words.second);
    }
  }
}

// One copy of the loop for all callers keeps the program quick to build.
NOINLINE void move_rest(Move move) {
  move_through(&move, DIMENSION - 1);
}
