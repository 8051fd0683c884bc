// Threefry with 13 rounds (Salmon et al. 2011): 2x64, the twin of Threefry.java, or in single
// precision 2x32.
// The counter is the particle and the coordinate; the key is the seed, the draw and the purpose.

#define FOR_SCATTER 0
#define FOR_MOVE 1
#define FOR_REDRAW 2
#define KEY(draw, purpose) ((draw) << 8 | (purpose))

typedef struct {
  word first;
  word second;
} Words;

#define HALF_BITS (WORD_BITS / 2)
#define ROTATED(bits, places) rotate(bits, (word)((UNSIGNED)(places)))
#define ROUND(places) a += b, b = ROTATED(b, places) ^ a

#if SINGLE
#define PARITY 0x1BD11BDAu
#define EARLY_ROUNDS ROUND(13), ROUND(15), ROUND(26), ROUND(6)
#define LATE_ROUNDS ROUND(17), ROUND(29), ROUND(16), ROUND(24)
#define LAST_ROUND ROUND(17)
#else
#define PARITY 0x1BD11BDAA9FC1A22UL
#define EARLY_ROUNDS ROUND(16), ROUND(42), ROUND(12), ROUND(31)
#define LATE_ROUNDS ROUND(16), ROUND(32), ROUND(24), ROUND(21)
#define LAST_ROUND ROUND(16)
#endif

INLINE Words threefry(word particle, UNSIGNED coordinate, ulong seed, ulong key) {
#if SINGLE
  // Both must fit one key of 64 bits. The odd factor keeps a seed's draws apart.
  const ulong both = seed + key * 0x9E3779B97F4A7C15UL;
  const uint k0 = (uint)both, k1 = (uint)(both >> 32);
#else
  const ulong k0 = seed, k1 = key;
#endif
  const UNSIGNED k2 = PARITY ^ k0 ^ k1;
  word a = particle + k0;
  word b = (word)(coordinate + k1);
  EARLY_ROUNDS;
  a += k1, b += k2 + 1;
  LATE_ROUNDS;
  a += k2, b += k0 + 2;
  EARLY_ROUNDS;
  a += k0, b += k1 + 3;
  LAST_ROUND;
  const Words words = {a, b};
  return words;
}

// A number in [1, 2) from a word's leading bits.
INLINE real one_to_two(word bits) {
  return AS_REAL(bits >> (WORD_BITS - FRACTION_BITS) | AS_WORD(ONE));
}

// The same from its lower half.
INLINE real one_to_two_from_lower_half(word bits) {
  const UNSIGNED fraction = ((UNSIGNED)1 << FRACTION_BITS) - 1;
  return AS_REAL((bits << (FRACTION_BITS - HALF_BITS) & fraction) | AS_WORD(ONE));
}

// A number in [0, scale).
INLINE real scaled(real scale, real from_one_to_two) {
  return fma(scale, from_one_to_two, -scale);
}

// A number from lower to upper.
INLINE real between(number lower, number upper, word bits) {
  const real drawn = fma(one_to_two(bits) - ONE, (real)(upper - lower), (real)(lower));
  return clamped(drawn, (real)(lower), (real)(upper));
}
