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

/**
 * The reference vector guided evolutionary algorithm (Cheng et al. 2016). Random parents breed,
 * each vector keeps one point by {@link AnglePenalty}, and now and then the vectors are scaled to
 * the ranges of the objectives.
 */
final class Rvea implements Strategy {
  private static final Setting<Double> ADAPTATION =
      Setting.number(
          "adaptation",
          0.1,
          0,
          1,
          "the share of the run between two scalings of the vectors; 0 for none");
  private static final Setting<Double> CROSSOVER = Common.crossover(1);
  private static final Setting<Integer> CROSSOVER_INDEX = Common.index("crossover", 30);

  /** An objective counts as at least this share of the widest, so that no vector becomes 0. */
  private static final double LEAST_RANGE = 1e-12;

  static final Algorithm ALGORITHM =
      Algorithm.builder("rvea", Rvea::new)
          .summary("the reference vector guided evolutionary algorithm (Cheng et al. 2016)")
          .settings(
              AnglePenalty.ALPHA,
              ADAPTATION,
              CROSSOVER,
              CROSSOVER_INDEX,
              Common.MUTATION,
              Common.MUTATION_INDEX)
          .particles(100)
          .sizing(Common::oneForEachVector)
          .severalObjectives()
          .withoutPersonalBests()
          .exchanges(12)
          .build();

  private final Breeding breeding;
  private final ReferenceVectors initial;
  private final double alpha;
  private final double adaptation;
  private AnglePenalty selection;
  private double[] ideal;

  /** What the initial vectors are scaled by. */
  private double[] ranges;

  /** The particles in the current population, which shrinks when a reference vector keeps none. */
  private int[] living;

  private Rvea(Setup setup) {
    breeding = new Breeding(setup, CROSSOVER, CROSSOVER_INDEX);
    initial = Common.vectors(setup);
    alpha = setup.settings().get(AnglePenalty.ALPHA);
    adaptation = setup.settings().get(ADAPTATION);
    selection = new AnglePenalty(initial, alpha);
    ideal = Common.filled(setup.objectives(), Double.POSITIVE_INFINITY);
    ranges = Common.filled(setup.objectives(), 1);
    living = Common.upTo(setup.particles());
    setup.finalSet(() -> living);
  }

  @Override
  public void step(Population population, Iteration now) {
    RandomStream random = now.random();
    Rule[] children =
        breeding.inPairs(
            population, population.size(), () -> living[random.below(living.length)], random);
    Generation generation = Generation.bred(population, living, population.size(), children);
    int[] scored = generation.members(generation::scored);
    // Infeasible points may lie far beyond the front, so they set the origin only while all are.
    int[] feasible = generation.feasible();
    double[] origin = feasible.length > 0 ? ideal : ideal.clone();
    generation.lower(origin, feasible.length > 0 ? feasible : scored);
    int[] survivors = selection.select(generation, scored, origin, now.progress());
    living = generation.survive(survivors);
    long period = (long) Math.ceil(adaptation * (double) now.planned());
    if (period > 0 && now.number() % period == 0) {
      adapt(
          generation.values(
              Arrays.stream(survivors)
                  .filter(member -> generation.violation(member) == 0)
                  .toArray()));
    }
  }

  private void adapt(double[][] members) {
    double[] reach = new double[ideal.length];
    for (double[] values : members) {
      Arrays.setAll(reach, k -> Math.max(reach[k], values[k] - ideal[k]));
    }
    double widest = Arrays.stream(reach).max().orElseThrow();
    if (widest > 0 && Double.isFinite(widest)) {
      Arrays.setAll(ranges, k -> Math.max(LEAST_RANGE, reach[k] / widest));
      selection = scaledSelection();
    }
  }

  private AnglePenalty scaledSelection() {
    double[][] vectors = new double[initial.size()][];
    Arrays.setAll(vectors, initial::vector);
    for (double[] vector : vectors) {
      Arrays.setAll(vector, k -> vector[k] * ranges[k]);
    }
    return new AnglePenalty(ReferenceVectors.of(vectors), alpha);
  }

  @Override
  public void state(State state) {
    ideal = state.numbers("ideal", ideal);
    living = state.counts("living", living);
    ranges = state.numbers("ranges", ranges);
    selection = scaledSelection();
  }
}
