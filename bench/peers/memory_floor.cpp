// The least a swarm can cost: read x, v and p and write x and v, on every core.
// Prints: seconds, passes over a particle, and "NaN" since nothing is optimised.
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

int main(int argc, char **argv) {
  if (argc != 4) {
    std::fprintf(stderr, "usage: %s PARTICLES DIMENSION ITERATIONS\n", argv[0]);
    return 2;
  }
  const long particles = std::stol(argv[1]);
  const long size = particles * std::stol(argv[2]);
  const long iterations = std::stol(argv[3]);
  std::vector<double> x(size, 1.0), v(size, 0.0), p(size, 2.0);

  const auto start = std::chrono::steady_clock::now();
  for (long iteration = 0; iteration < iterations; iteration++) {
#pragma omp parallel for simd schedule(static)
    for (long i = 0; i < size; i++) {
      v[i] += p[i] - x[i];
      x[i] += v[i];
    }
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  // Reading the result keeps the compiler from dropping the loop.
  const volatile double result = x[size / 2];
  static_cast<void>(result);
  std::printf("%.9f %ld NaN\n", elapsed.count(), particles * iterations);
}
