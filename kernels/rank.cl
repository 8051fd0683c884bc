// The order of scores, as Ranking.java and Copy.java state it. A particle's first score is its
// violation, and its objectives follow.

// The codes of Copy.When.
#define ALWAYS 0
#define IF_BETTER 1
#define IF_NO_WORSE 2

// Less violation wins, then any lower objective. NaN in either loses to everything. It is defined
// for a whole item and for one particle, whose scores are `apart` from each other. It negates no
// comparison, which Oclgrind gets wrong for vectors.
#define DEFINE_BEATS(name, type, truth, apart)                                         \
  INLINE truth name(__global const type *own, __global const type *rival, int objectives) { \
    truth scored = own[0] == own[0];                                                   \
    truth rival_unscored = rival[0] != rival[0];                                       \
    truth lower = own[apart] < rival[apart];                                           \
    for (int k = apart; k <= objectives * apart; k += apart) {                         \
      scored = scored && own[k] == own[k];                                             \
      rival_unscored = rival_unscored || rival[k] != rival[k];                         \
      lower = lower || own[k] < rival[k];                                              \
    }                                                                                  \
    return scored && (rival_unscored || own[0] < rival[0] || (own[0] == rival[0] && lower)); \
  }

DEFINE_BEATS(lanes_beat, real, mask, STRIDE)
DEFINE_BEATS(beats, number, int, TILE)

INLINE void copy_rows(mask chosen, __global const real *from, __global real *to, int rows) {
  FOR_OWN(row, rows) {
    to[row * STRIDE] = chosen ? from[row * STRIDE] : to[row * STRIDE];
  }
}
