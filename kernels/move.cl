// The move of a work item's particles, the twin of MoveFormula.java. It can stop and go on, so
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
  __global const double *box;        // the lower bounds, then the upper bounds
  __global const double *speed_limits;
  __global const double *leader;     // its position
  __global const double *followed;   // all positions that particles may follow
  __global const ulong *guides;      // where each lane's guide starts in followed
  __global const real *steering;     // read only if steered
  word particle;
  ulong seed;
  ulong draw;
  double inertia;
  double cognitive;
  double social;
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
  double lanes[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    lanes[lane] = move->followed[move->guides[lane] + (size_t)d * TILE];
  }
  return LOAD_LANES(lanes);
}

// The new velocity before its limit.
INLINE real pulled(real v, real to_best, real to_guide, real inertia, real cognitive, real social) {
  return fma(social, to_guide, fma(cognitive, to_best, inertia * v));
}

INLINE void move_coordinate(const Move *move, int d, word bits) {
  const double lower = move->box[d];
  const double upper = move->box[DIMENSION + d];
  const double limit = move->speed_limits[d];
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
    v += own[KICKED_COORDINATE * STRIDE] == (real)((double)d) ? own[KICK * STRIDE] : (real)(0.0);
  } else {
    v = pulled(v, to_best, to_guide, (real)(move->inertia), scaled((real)(move->cognitive), r1),
               scaled((real)(move->social), r2));
  }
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
    if (move->wall != WALL_HOLD) {
      v = inside == unbounded ? v : move->wall == WALL_REBOUND ? -v : (real)(0.0);
    }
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
