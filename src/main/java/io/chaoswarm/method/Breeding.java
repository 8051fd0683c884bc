package io.chaoswarm.method;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Variation;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** How the genetic algorithms make children: by crossover of two parents, and then mutation. */
final class Breeding {
  /**
   * With discrete variables and constraints, the share of children made by {@link
   * Variation#transfer}. Crossover and mutation mostly break such constraints.
   */
  private static final double TRANSFERRED = 0.3;

  private final boolean transfers;
  private final Variation variation;
  private final Rule crossover;

  /**
   * The settings are the crossover's probability and distribution index. Mutation follows {@link
   * Common#variation}.
   */
  Breeding(Setup setup, Setting<Double> chance, Setting<Integer> index) {
    transfers = setup.discrete() && setup.constrained();
    variation = Common.variation(setup);
    crossover =
        variation
            .crossover("x[first]", "x[second]", "crossed", setup.settings().get(index))
            .particle("crossed = rand() < chance")
            .with("chance", setup.settings().get(chance));
  }

  /** The rules for {@code count} children, two from each pair of parents with the roles swapped. */
  Rule[] inPairs(Population population, int count, IntSupplier parent, RandomStream random) {
    int[] first = new int[count];
    int[] second = new int[count];
    for (int child = 0; child < count; child++) {
      first[child] = child % 2 == 0 ? parent.getAsInt() : second[child - 1];
      second[child] = child % 2 == 0 ? parent.getAsInt() : first[child - 1];
    }
    return of(population, first, second, random);
  }

  /** The rules for a child of each pair of particles. */
  Rule[] of(Population population, int[] first, int[] second, RandomStream random) {
    int count = first.length;
    int[] moved =
        transfers
            ? IntStream.range(0, count).filter(child -> random.uniform() < TRANSFERRED).toArray()
            : new int[0];
    int[] mutated =
        IntStream.range(0, count).filter(child -> Arrays.binarySearch(moved, child) < 0).toArray();
    // A point that is crossed with itself is copied.
    int[] mates = second.clone();
    Arrays.stream(moved).forEach(child -> mates[child] = first[child]);
    double[][] positions =
        moved.length == 0 ? new double[0][] : population.positions(Common.picked(first, moved));
    return new Rule[] {
      crossover.withIndices("first", first).withIndices("second", mates),
      variation.mutation(mutated, random),
      variation.transfer(moved, positions, random)
    };
  }
}
