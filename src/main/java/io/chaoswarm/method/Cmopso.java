package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.algorithm.Variation;
import io.chaoswarm.pareto.Truncation;
import java.util.Arrays;
import java.util.List;

/**
 * The competitive multi-objective swarm (Zhang et al. 2018). Two random elites compete for each
 * particle, which learns from the one at the smaller angle to it and then mutates. The best half of
 * the old and the new lives on, by front and then by the truncation of SPEA2.
 */
final class Cmopso implements Strategy {
  private static final Setting<Integer> ELITES =
      Common.count("elites", 10, "the best particles, from which all learn");

  private static final Rule LEARN =
      Rule.step("v = rand()*v + rand()*(x[winner] - x)", "x = x + v").wall("hold");

  static final Algorithm ALGORITHM =
      Algorithm.builder("cmopso", Cmopso::new)
          .summary("the multi-objective swarm with a competitive mechanism (Zhang et al. 2018)")
          .settings(ELITES, Common.MUTATION, Common.MUTATION_INDEX)
          .particles(100)
          .severalObjectives()
          .withoutPersonalBests()
          .exchanges(12)
          .build();

  private final Variation variation;
  private final int eliteCount;
  private final int[] all;

  private Cmopso(Setup setup) {
    variation = Common.variation(setup);
    eliteCount = Math.min(setup.settings().get(ELITES), setup.particles());
    all = Common.upTo(setup.particles());
    setup.finalSet(() -> all);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    RandomStream random = now.random();
    Generation particles = Generation.of(swarm, all);
    int[] elites = particles.byCrowding(eliteCount);
    int[] winners = new int[all.length];
    for (int particle : all) {
      int drawn = random.below(elites.length);
      int one = elites[drawn];
      int other = elites[Common.another(drawn, elites.length, random)];
      winners[particle] =
          cosine(particles, particle, other) > cosine(particles, particle, one) ? other : one;
    }
    Generation generation =
        Generation.bred(
            swarm,
            all,
            all.length,
            LEARN.withIndices("winner", winners),
            variation.mutation(all, random));
    List<int[]> fronts = generation.fronts(all.length);
    int[] chosen = Generation.beforeLast(fronts);
    int[] last = fronts.get(fronts.size() - 1);
    generation.survive(
        Generation.joined(chosen, truncated(generation, last, all.length - chosen.length)));
  }

  /** The cosine of the angle between two particles' objective vectors; NaN if either is zero. */
  private static double cosine(Generation particles, int one, int other) {
    double[] a = particles.values(one);
    double[] b = particles.values(other);
    double product = 0;
    for (int k = 0; k < Math.min(a.length, b.length); k++) {
      product += a[k] * b[k];
    }
    return product / (Common.length(a) * Common.length(b));
  }

  private static int[] truncated(Generation generation, int[] front, int count) {
    if (front.length == count) {
      return front;
    }
    int[] sorted =
        Generation.rising(
            front,
            Arrays.stream(front).mapToDouble(member -> generation.values(member)[0]).toArray());
    return Common.picked(
        sorted, Truncation.nearestNeighbour().select(generation.values(sorted), sorted, count));
  }
}
