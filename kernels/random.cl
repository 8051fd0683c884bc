// Threefry-2x64 with 13 rounds (Salmon et al. 2011), the twin of Threefry.java.
// The counter is the particle and the coordinate; the key is the seed, the draw and the purpose.

#define FOR_SCATTER 0
#define FOR_MOVE 1
#define FOR_REDRAW 2
#define KEY(draw, purpose) ((draw) << 8 | (purpose))

typedef struct {
  word first;
  word second;
} Words;

#define ROTATED(bits, places) rotate(bits, (word)(places))
#define ROUND(places) a += b, b = ROTATED(b, places) ^ a

INLINE Words threefry(word particle, ulong coordinate, ulong seed, ulong key) {
  const ulong parity = 0x1BD11BDAA9FC1A22UL ^ seed ^ key;
  word a = particle + seed;
  word b = (word)(coordinate + key);
  ROUND(16), ROUND(42), ROUND(12), ROUND(31);
  a += key, b += parity + 1;
  ROUND(16), ROUND(32), ROUND(24), ROUND(21);
  a += parity, b += seed + 2;
  ROUND(16), ROUND(42), ROUND(12), ROUND(31);
  a += seed, b += key + 3;
  ROUND(16);
  const Words words = {a, b};
  return words;
}

// A number in [1, 2) from a word's leading bits.
INLINE real one_to_two(word bits) {
  return AS_REAL(bits >> 12 | 0x3FF0000000000000UL);
}

// The same from its lower half.
INLINE real one_to_two_from_lower_half(word bits) {
  return AS_REAL((bits << 20 & 0x000FFFFFFFFFFFFFUL) | 0x3FF0000000000000UL);
}

// A number in [0, scale).
INLINE real scaled(real scale, real from_one_to_two) {
  return fma(scale, from_one_to_two, -scale);
}

// A number from lower to upper.
INLINE real between(double lower, double upper, word bits) {
  const real number = fma(one_to_two(bits) - 1.0, (real)(upper - lower), (real)(lower));
  return clamped(number, (real)(lower), (real)(upper));
}
