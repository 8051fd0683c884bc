package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.pareto.Fronts;
import io.chaoswarm.pareto.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * NSGA-II (Deb et al. 2002). Parents win binary tournaments, their children are crossed and
 * mutated, and the best half of both by rank and crowding distance lives on.
 */
final class Nsga2 implements Strategy {
  private static final Setting<Double> CROSSOVER =
      Setting.number("crossover", 0.9, 0, 1, "how likely two parents are crossed");

  static final Algorithm ALGORITHM =
      Algorithm.builder("nsga2", Nsga2::new)
          .summary("the non-dominated sorting genetic algorithm (Deb et al. 2002)")
          .settings(
              CROSSOVER, Variation.CROSSOVER_INDEX, Variation.MUTATION, Variation.MUTATION_INDEX)
          .particles(100)
          .severalObjectives()
          .withoutPersonalBests()
          .exchanges(12)
          .build();

  private final Variation variation;
  private final Rule crossover;

  /** The particles from the best to the worst. */
  private int[] order = {};

  private Nsga2(Setup setup) {
    Settings settings = setup.settings();
    variation =
        new Variation(
            setup.bounds().dimension(),
            settings.get(Variation.MUTATION),
            settings.get(Variation.MUTATION_INDEX));
    crossover =
        Variation.crossover(
                "x[first]", "x[second]", "crossed", settings.get(Variation.CROSSOVER_INDEX))
            .particle("crossed = rand() < chance")
            .with("chance", settings.get(CROSSOVER));
    // It repeats the population's first front, and is the run's result.
    setup.archive(setup.particles(), Truncation.crowdingAtOnce());
  }

  @Override
  public void start(Population population, Iteration now) {
    population.scatter();
    order = fittest(population.scores(), population.size());
  }

  @Override
  public void step(Population population, Iteration now) {
    int size = population.size();
    int[] first = new int[size];
    int[] second = new int[size];
    for (int child = 0; child < size; child++) {
      // Two children have the same parents, in turned roles.
      first[child] = child % 2 == 0 ? tournament(now.random()) : second[child - 1];
      second[child] = child % 2 == 0 ? tournament(now.random()) : first[child - 1];
    }
    List<Score> all = new ArrayList<>(population.scores());
    all.addAll(
        population.tryCandidates(
            size,
            crossover.withIndices("first", first).withIndices("second", second),
            variation.mutation(Common.upTo(size), now.random())));
    survive(population, fittest(all, size));
  }

  /** The better of two different members. */
  private int tournament(RandomStream random) {
    int one = random.below(order.length);
    int other = (one + 1 + random.below(order.length - 1)) % order.length;
    return order[Math.min(one, other)];
  }

  /** The surviving children, whose indices follow the parents', take the others' places. */
  private void survive(Population population, int[] survivors) {
    int size = population.size();
    BitSet lives = new BitSet();
    Arrays.stream(survivors).forEach(lives::set);
    int[] places = IntStream.range(0, size).filter(parent -> !lives.get(parent)).toArray();
    int[] children = lives.get(size, 2 * size).stream().toArray();
    population.replace(places, children);
    Arrays.setAll(
        order,
        k ->
            survivors[k] < size
                ? survivors[k]
                : places[Arrays.binarySearch(children, survivors[k] - size)]);
  }

  /**
   * So many indices, by front and then by crowding distance; infeasible points by their violation.
   */
  private static int[] fittest(List<Score> scores, int count) {
    double[] violations = scores.stream().mapToDouble(Nsga2::violation).toArray();
    int[] feasible =
        IntStream.range(0, violations.length).filter(k -> violations[k] == 0).toArray();
    double[][] values = new double[violations.length][];
    Arrays.setAll(values, k -> scores.get(k).values());
    int[] ranks = Fronts.ranks(rows(values, feasible));
    Map<Integer, List<Integer>> fronts = new TreeMap<>();
    for (int k = 0; k < ranks.length; k++) {
      fronts.computeIfAbsent(ranks[k], rank -> new ArrayList<>()).add(feasible[k]);
    }
    List<Integer> best = new ArrayList<>();
    double[] room = new double[violations.length];
    for (List<Integer> front : fronts.values()) {
      if (best.size() < count) {
        int[] members = front.stream().mapToInt(Integer::intValue).toArray();
        double[] distances = Fronts.crowdingDistances(rows(values, members));
        for (int k = 0; k < members.length; k++) {
          room[members[k]] = distances[k];
        }
        front.sort(Comparator.comparingDouble(member -> -room[member]));
        best.addAll(front);
      }
    }
    IntStream.range(0, violations.length)
        .filter(k -> violations[k] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> violations[k]))
        .forEach(best::add);
    return best.stream().limit(count).mapToInt(Integer::intValue).toArray();
  }

  /** A point without finite values comes after every other. */
  private static double violation(Score score) {
    boolean scored = score.violation() >= 0;
    for (double value : score.values()) {
      scored &= Double.isFinite(value);
    }
    return scored ? Math.min(score.violation(), Double.MAX_VALUE) : Double.POSITIVE_INFINITY;
  }

  private static double[][] rows(double[][] values, int[] indices) {
    double[][] rows = new double[indices.length][];
    Arrays.setAll(rows, k -> values[indices[k]]);
    return rows;
  }

  @Override
  public void state(State state) {
    order = state.counts("order", order);
  }
}
