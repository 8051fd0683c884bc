// pagmo's generational PSO on its own Rastrigin. Prints: seconds, evaluations, best value.
#include <chrono>
#include <cstdio>
#include <string>

#include <pagmo/algorithms/pso_gen.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problems/rastrigin.hpp>

int main(int argc, char **argv) {
  if (argc != 4) {
    std::fprintf(stderr, "usage: %s PARTICLES DIMENSION ITERATIONS\n", argv[0]);
    return 2;
  }
  const unsigned particles = std::stoul(argv[1]);
  const unsigned dimension = std::stoul(argv[2]);
  const unsigned iterations = std::stoul(argv[3]);
  const unsigned inertia_variant = 1, global_best = 1, unused_neighbours = 4, seed = 1;
  const pagmo::pso_gen pso(iterations, 0.7298, 1.49618, 1.49618, 0.2, inertia_variant, global_best,
                           unused_neighbours, false, seed);

  const auto start = std::chrono::steady_clock::now();
  pagmo::population swarm(pagmo::rastrigin(dimension), particles, seed);
  swarm = pso.evolve(swarm);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.9f %llu %.17g\n", elapsed.count(), swarm.get_problem().get_fevals(), swarm.champion_f()[0]);
}
