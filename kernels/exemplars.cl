// Builds each particle's guide from other particles' best positions, the twin of Exemplars.java.
// It follows lanes.cl and random.cl in a program of its own, in which LANES is 1.

// The better ranked of two random particles.
INLINE double tournament(__global const double *ranks, ulong bits, int particles) {
  const ulong one = (bits >> 32) * particles >> 32;
  const ulong other = (bits & 0xFFFFFFFFUL) * particles >> 32;
  return (double)(ranks[other] < ranks[one] ? other : one);
}

// `lessons` holds each particle's chance, and then each one's rank, as in Lessons.java.
__kernel void teach(__global double *guides, __global double *exemplars,
                    __global const double *bests, __global const double *lessons, int dimension,
                    int particles, ulong seed, ulong key) {
  const size_t particle = get_global_id(0);
  if (particle >= (size_t)particles) {
    return;
  }
  const size_t start = particle_start(particle, dimension);
  if (lessons[particle] >= 0) {
    int learns = 0;
    for (size_t d = 0; d < (size_t)dimension; d++) {
      const Words words = threefry(particle, d, seed, key);
      const int borrowed = one_to_two(words.first) - 1 < lessons[particle];
      exemplars[start + d * TILE] =
          borrowed ? tournament(lessons + particles, words.second, particles) : (double)particle;
      learns |= borrowed;
    }
    if (!learns) {
      const Words words = threefry(particle, dimension, seed, key);
      exemplars[start + (words.first >> 1) % dimension * TILE] =
          tournament(lessons + particles, words.second, particles);
    }
  }
  for (size_t row = 0; row < (size_t)dimension * TILE; row += TILE) {
    guides[start + row] = bests[particle_start((size_t)exemplars[start + row], dimension) + row];
  }
}
