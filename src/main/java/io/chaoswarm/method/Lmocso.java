package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.algorithm.Variation;
import io.chaoswarm.pareto.Fronts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The large-scale multi-objective competitive swarm (Tian et al. 2020). Particles meet in pairs,
 * and the one of lower shift-based density estimate learns from the other. Both then mutate, and
 * {@link AnglePenalty} selects among the non-dominated.
 */
final class Lmocso implements Strategy {
  /** The position takes the new velocity and a share of its change, as an acceleration. */
  private static final Rule LEARN =
      Rule.step(
              "v = r0*v[loser] + r1*(x[winner] - x[loser])", "x = x[loser] + v + r0*(v - v[loser])")
          .particle("r0 = rand()", "r1 = rand()")
          .wall("hold");

  private static final Rule STAY = Rule.step("v = v[winner]", "x = x[winner]").wall("hold");

  static final Algorithm ALGORITHM =
      Algorithm.builder("lmocso", Lmocso::new)
          .summary("the large-scale multi-objective competitive swarm (Tian et al. 2020)")
          .settings(AnglePenalty.ALPHA, Common.MUTATION, Common.MUTATION_INDEX)
          .particles(100)
          .sizing(Common::oneForEachVector)
          .severalObjectives()
          .withoutPersonalBests()
          .exchanges(16)
          .build();

  private final Variation variation;
  private final AnglePenalty selection;
  private final int objectives;
  private final long budget;

  /** The particles in the current population, which shrinks when a reference vector keeps none. */
  private int[] living;

  private Lmocso(Setup setup) {
    variation = Common.variation(setup);
    selection = new AnglePenalty(Common.vectors(setup), setup.settings().get(AnglePenalty.ALPHA));
    objectives = setup.objectives();
    budget = setup.budget();
    living = Common.upTo(setup.particles());
    setup.finalSet(() -> living);
  }

  @Override
  public void start(Population swarm, Iteration now) {
    swarm.scatter();
    select(Generation.of(swarm, living), 0);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    Score[] fitness = fitness(Generation.of(swarm, living));
    int[] order = now.random().permutation(living.length);
    int pairs = Math.max(1, living.length / 2);
    int[] winners = new int[pairs];
    int[] losers = new int[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      int one = order[pair];
      int other = order[order.length - 1 - pair];
      boolean wins = !fitness[other].beats(fitness[one]);
      winners[pair] = living[wins ? one : other];
      losers[pair] = living[wins ? other : one];
    }
    Generation generation =
        Generation.bred(
            swarm,
            living,
            2 * pairs,
            LEARN
                .on(Common.upTo(pairs))
                .withIndices("winner", winners)
                .withIndices("loser", losers),
            STAY.on(IntStream.range(pairs, 2 * pairs).toArray()).withIndices("winner", winners),
            variation.mutation(Common.upTo(2 * pairs), now.random()));
    // Generations differ in size, so a budget of evaluations is not one of iterations.
    double spent =
        budget == Long.MAX_VALUE ? now.progress() : (double) swarm.evaluations() / (double) budget;
    select(generation, Math.min(1, spent));
  }

  /** The less violating member wins, and then the one that is further from being dominated. */
  private static Score[] fitness(Generation members) {
    int[] scored = members.members(members::scored);
    double[] distances = Fronts.shiftedDistances(members.values(scored));
    Score[] fitness = new Score[members.size()];
    Arrays.fill(fitness, Score.NONE);
    for (int k = 0; k < scored.length; k++) {
      fitness[scored[k]] = Score.of(members.violation(scored[k]), -distances[k]);
    }
    return fitness;
  }

  /** While no member is feasible, all compete by their violation. */
  private void select(Generation generation, double spent) {
    int[] first = generation.fronts(1).get(0);
    int[] members =
        generation.violation(first[0]) == 0 ? first : generation.members(generation::scored);
    double[] ideal = Common.filled(objectives, Double.POSITIVE_INFINITY);
    generation.lower(ideal, members);
    living = generation.survive(selection.select(generation, members, ideal, spent));
  }

  @Override
  public void state(State state) {
    living = state.counts("living", living);
  }
}
