// Chooses the particles that each coordinate learns from, the twin of Exemplars.java.
// It follows lanes.cl and random.cl in a program of its own, in which LANES is 1.

// The better ranked of two random particles.
INLINE number tournament(__global const number *ranks, word bits, int particles) {
  const ulong one = (ulong)(bits >> HALF_BITS) * particles >> HALF_BITS;
  const ulong other = (ulong)(bits << HALF_BITS >> HALF_BITS) * particles >> HALF_BITS;
  return (number)(ranks[other] < ranks[one] ? other : one);
}

// Draws the exemplars of the particles that are due. One that would learn from nobody gets a
// single exemplar. `lessons` holds each particle's chance, and then each one's rank, as in
// Lessons.java.
__kernel void choose(BANKED(number, all_exemplars), __global const number *lessons, int dimension,
                     int particles, ulong seed, ulong key) {
  const size_t particle = ITEM;
  const int due = particle < (size_t)particles && lessons[particle] >= 0;
  __global number *exemplars = PARTICLE_ROWS(all_exemplars, due ? particle : 0, dimension);
  int learns = 0;
  FOR_OWN(d, due ? dimension : 0) {
    const Words words = threefry(particle, d, seed, key);
    const int borrowed = one_to_two(words.first) - ONE < lessons[particle];
    exemplars[(size_t)d * TILE] =
        borrowed ? tournament(lessons + particles, words.second, particles) : (number)particle;
    learns |= borrowed;
  }
#if SPLIT
  __local int any_learns;
  if (PART == 0) {
    any_learns = 0;
  }
  MEET();
  atomic_or(&any_learns, learns);
  MEET();
  learns = any_learns;
#endif
  if (PART == 0 && due && !learns) {
    const Words words = threefry(particle, dimension, seed, key);
    exemplars[(words.first >> 1) % dimension * TILE] =
        tournament(lessons + particles, words.second, particles);
  }
}
