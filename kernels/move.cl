// The move of an item's particles, the twin of MoveFormula.java. It can stop and go on, so
// that the objective moves each coordinate just before it reads it.

#define WALL_CLAMP 0
#define WALL_REFLECT 1
#define WALL_REDRAW 2
#define WALL_REBOUND 3
#define WALL_HOLD 4

// The rows of a particle's steering, as in Steering.java.
#define OWN_INERTIA 0
#define OWN_COGNITIVE 1
#define OWN_SOCIAL 2
#define KICKED_COORDINATE 3
#define KICK 4
#define STEERING_ROWS 5

// Moving a little ahead of the objective lets a CPU overlap the two.
#define LEAD 4

typedef struct {
  __global real *position;
  __global real *velocity;
  __global const real *best;
  __global const number *box;        // the lower bounds, then the upper bounds
  __global const number *speed_limits;
  __global const number *leader;     // its position
  __global const number *const *guides;  // each lane's, if it follows one
  __global const real *steering;     // read only if steered
  word particle;
  ulong seed;
  ulong draw;
  number inertia;
  number cognitive;
  number social;
  int wall;
  int follows_guide;
  int steered;
  int without_draws;
  int next;     // the first coordinate that has not moved
  Words words;  // its pair's random bits, drawn a step early so that no move waits for them
} Move;

INLINE real guide(const Move *move, int d) {
  if (!move->follows_guide) {
    return (real)(move->leader[d]);
  }
  number lanes[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    lanes[lane] = move->guides[lane][(size_t)d * TILE];
  }
  return LOAD_LANES(lanes);
}

// The new velocity before its limit.
INLINE real pulled(real v, real to_best, real to_guide, real inertia, real cognitive, real social) {
  return fma(social, to_guide, fma(cognitive, to_best, inertia * v));
}

INLINE void move_coordinate(const Move *move, int d, word bits) {
  const number lower = move->box[d];
  const number upper = move->box[DIMENSION + d];
  const number limit = move->speed_limits[d];
  const real x = move->position[d * STRIDE];
  const real to_best = move->best[d * STRIDE] - x;
  const real to_guide = guide(move, d) - x;
  real v = move->velocity[d * STRIDE];
  // Each of the two pulls gets one half of the random bits.
  const real r1 = one_to_two(bits);
  const real r2 = one_to_two_from_lower_half(bits);
  if (move->steered) {
    __global const real *own = move->steering;
    const real cognitive = own[OWN_COGNITIVE * STRIDE];
    const real social = own[OWN_SOCIAL * STRIDE];
    v = pulled(v, to_best, to_guide, own[OWN_INERTIA * STRIDE],
               move->without_draws ? cognitive : scaled(cognitive, r1),
               move->without_draws ? social : scaled(social, r2));
    v += own[KICKED_COORDINATE * STRIDE] == (real)((number)d) ? own[KICK * STRIDE] : ZERO;
  } else {
    v = pulled(v, to_best, to_guide, (real)(move->inertia), scaled((real)(move->cognitive), r1),
               scaled((real)(move->social), r2));
  }
  v = clamped(flushed(v), (real)(0 - limit), (real)(limit));

  const real unbounded = x + v;
  real inside;
  if (move->wall == WALL_REFLECT) {
    // Within the box, each mirror image lies beyond its own wall, and so changes nothing.
    inside = clamped(unbounded, (lower + lower) - unbounded, (upper + upper) - unbounded);
    v = inside == unbounded ? v : -v;
#if SINGLE
    // The speed limit leaves room only for the roundings of double precision.
    inside = clamped(inside, (real)(lower), (real)(upper));
#endif
  } else {
    inside = clamped(unbounded, (real)(lower), (real)(upper));
    if (move->wall != WALL_HOLD) {
      v = inside == unbounded ? v : move->wall == WALL_REBOUND ? -v : ZERO;
    }
    if (move->wall == WALL_REDRAW && ANY(inside != unbounded)) {
      const Words words = threefry(move->particle, d, move->seed, KEY(move->draw, FOR_REDRAW));
      inside = inside == unbounded ? inside : between(lower, upper, words.first);
    }
  }
  move->position[d * STRIDE] = inside;
  move->velocity[d * STRIDE] = v;
}

// One random draw serves two coordinates.
INLINE void move_pair(const Move *move, int d, Words words) {
  move_coordinate(move, d, words.first);
  if (DIMENSION % 2 == 0 || d + 1 < DIMENSION) {
    move_coordinate(move, d + 1, words.second);
  }
}

// Moves the coordinates up to `last`.
INLINE void move_through(Move *move, int last) {
  for (; move->next <= min(last + LEAD, DIMENSION - 1); move->next += 2) {
    const int d = move->next;
    const Words words = move->words;
    move->words = threefry(move->particle, d / 2 + 1, move->seed, KEY(move->draw, FOR_MOVE));
    move_pair(move, d, words);
  }
}

// One copy of the loop for all callers keeps the program quick to build.
NOINLINE void move_rest(Move move) {
#if SPLIT
  FOR_OWN(pair, move.next == 0 ? (DIMENSION + 1) / 2 : 0) {
    move_pair(&move, 2 * pair, threefry(move.particle, pair, move.seed, KEY(move.draw, FOR_MOVE)));
  }
#else
  move_through(&move, DIMENSION - 1);
#endif
}
