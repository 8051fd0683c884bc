package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.pareto.ReferenceVectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * NSGA-III (Deb and Jain 2014). It sorts as NSGA-II does, but fills the last places by niching
 * around reference points. Constraints are handled as by Jain and Deb (2014).
 */
final class Nsga3 implements Strategy {
  private static final Setting<Double> CROSSOVER = Common.crossover(1);
  private static final Setting<Integer> CROSSOVER_INDEX = Common.index("crossover", 30);

  static final Algorithm ALGORITHM =
      Algorithm.builder("nsga3", Nsga3::new)
          .summary("non-dominated sorting with reference points (Deb and Jain 2014)")
          .settings(CROSSOVER, CROSSOVER_INDEX, Common.MUTATION, Common.MUTATION_INDEX)
          .particles(100)
          .sizing(Common::oneForEachVector)
          .severalObjectives()
          .withoutPersonalBests()
          .exchanges(12)
          .build();

  private final Breeding breeding;
  private final ReferenceVectors references;
  private final Hyperplane hyperplane;
  private final int[] all;

  private Nsga3(Setup setup) {
    breeding = new Breeding(setup, CROSSOVER, CROSSOVER_INDEX);
    references = Common.vectors(setup);
    hyperplane = new Hyperplane(setup.objectives());
    all = Common.upTo(setup.particles());
    setup.finalSet(() -> all);
  }

  @Override
  public void step(Population population, Iteration now) {
    RandomStream random = now.random();
    Generation parents = Generation.of(population, all);
    Rule[] children =
        breeding.inPairs(population, all.length, () -> tournament(parents, random), random);
    Generation generation = Generation.bred(population, all, all.length, children);
    List<int[]> fronts = generation.fronts(all.length);
    int[] chosen = Generation.beforeLast(fronts);
    int[] members = Generation.joined(chosen, fronts.get(fronts.size() - 1));
    if (generation.violation(members[0]) == 0) {
      hyperplane.update(generation.values(fronts.get(0)), generation.values(generation.feasible()));
    }
    if (members.length > all.length) {
      double[][] normalised = hyperplane.normalise(generation.values(members));
      members = Common.picked(members, niching(normalised, chosen.length, random));
    }
    generation.survive(members);
  }

  /** The less violating of two random members. */
  private static int tournament(Generation parents, RandomStream random) {
    int one = random.below(parents.size());
    int other = random.below(parents.size());
    return parents.violation(other) < parents.violation(one) ? other : one;
  }

  /**
   * The survivors by niching, where the first {@code chosen} points survive anyway. The paper takes
   * one at a time for a random reference point of the least niche count. Here each gets its turn,
   * the niche count at which it would be taken plus a random fraction, and one sort makes the same
   * choice.
   */
  private int[] niching(double[][] points, int chosen, RandomStream random) {
    int[] niches = references.associate(points);
    int[] nicheCounts = new int[references.size()];
    IntStream.range(0, chosen).forEach(point -> nicheCounts[niches[point]]++);
    double[] turns = new double[points.length];
    Arrays.fill(turns, -1);
    // An empty niche takes its closest point first.
    int[] closest = new int[references.size()];
    double[] least = new double[references.size()];
    Arrays.fill(closest, -1);
    for (int point = chosen; point < points.length; point++) {
      int niche = niches[point];
      double distance =
          Common.length(points[point]) * StrictMath.sin(references.angle(niche, points[point]));
      if (nicheCounts[niche] == 0 && (closest[niche] < 0 || distance < least[niche])) {
        closest[niche] = point;
        least[niche] = distance;
      }
    }
    for (int drawn : random.permutation(points.length - chosen)) {
      int niche = niches[chosen + drawn];
      int count =
          chosen + drawn == closest[niche]
              ? 0
              : nicheCounts[niche]++ + (closest[niche] < 0 ? 0 : 1);
      turns[chosen + drawn] = count + random.uniform();
    }
    return Arrays.copyOf(Generation.rising(Common.upTo(points.length), turns), all.length);
  }

  @Override
  public void state(State state) {
    state.part("hyperplane", hyperplane);
  }
}
