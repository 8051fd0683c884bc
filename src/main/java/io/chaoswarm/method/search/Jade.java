package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import java.util.Arrays;
import java.util.List;

/**
 * JADE (Zhang and Sanderson 2009), without its archive: differential evolution that learns its
 * scale factor F and its crossover rate CR from successes. Each restart has half as many members
 * again.
 */
public final class Jade implements Search {
  public static final double USUAL_ELITE = 0.2;
  public static final double USUAL_LEARNING = 0.1;

  private static final double FORGIVEN_SHARE = 0.2;
  private static final int FEWEST_IN_SUBPOPULATION = 16;
  private static final int FEWEST = 4;
  private static final int MOST_NUMBERS = 1 << 20;

  /** DE/current-to-pbest/1/bin. A coordinate that would leave the box goes half way to the wall. */
  private static final Rule TRIAL =
      Rule.step(
              "mutant = x + F*(x[elite] - x) + F*(x[a] - x[b])",
              "wall = clamp(mutant, lower, upper)",
              "x = if(j == certain or rand() < CR, if(wall == mutant, mutant, 0.5*x + 0.5*wall),"
                  + " x)")
          .particle("a = other()", "b = other()", "certain = randint(1, n)")
          .wall("clamp");

  private final int dimension;
  private final double elite;
  private final double learning;

  /** Whether it may take the run's own population for its first members. */
  private final boolean usesPopulation;

  private int size;
  private Stagnation stagnation = new Stagnation(0, 0);
  private boolean ended = true;
  private double meanF;
  private double meanCr;
  private double epsilon;
  private int starts;

  private Jade(int dimension, double elite, double learning, boolean usesPopulation) {
    this.dimension = dimension;
    this.elite = elite;
    this.learning = learning;
    this.usesPopulation = usesPopulation;
  }

  /** JADE on the run's own population, until a restart needs a larger one. */
  public static Jade inPopulation(int dimension, double elite, double learning) {
    return new Jade(dimension, elite, learning, true);
  }

  /** JADE on a subpopulation, which leaves the run's own population untouched. */
  public static Jade inSubpopulation(int dimension) {
    return new Jade(dimension, USUAL_ELITE, USUAL_LEARNING, false);
  }

  @Override
  public void start(Population swarm, Iteration now) {
    swarm.scatter();
    if (swarm.size() >= FEWEST) {
      forget(swarm.size());
    }
  }

  private Population members(Population swarm) {
    return usesPopulation && size == swarm.size() ? swarm : swarm.subpopulation("jade", size);
  }

  private void forget(int members) {
    size = members;
    stagnation = new Stagnation(10, 100 + 10 * dimension);
    meanF = 0.5;
    meanCr = 0.9;
    epsilon = Double.POSITIVE_INFINITY;
    ended = false;
    starts++;
  }

  @Override
  public void step(Population swarm, Iteration now) {
    if (ended) {
      int grown = Math.min(size * 3 / 2, MOST_NUMBERS / dimension);
      forget(
          Math.max(
              grown, Math.max(usesPopulation ? FEWEST : FEWEST_IN_SUBPOPULATION, swarm.size())));
      members(swarm).scatter();
      return;
    }
    Population members = members(swarm);
    RandomStream random = now.random();
    List<Score> scores = members.scores();
    epsilon =
        epsilon == 0 ? 0 : Math.min(epsilon, EpsilonConstraint.keptBy(FORGIVEN_SHARE, scores));
    int[] ranked = EpsilonConstraint.ranked(scores, epsilon);
    ended =
        stagnation.reached(
            scores.get(Score.best(scores)), scores.get(ranked[size / 2]), swarm.bestScore());
    double[] factors = new double[size];
    double[] rates = random.normals(size);
    int[] aims = new int[size];
    for (int i = 0; i < size; i++) {
      while (!(factors[i] > 0)) {
        // The ratio of two normal numbers has Cauchy's distribution.
        double[] pair = random.normals(2);
        factors[i] = Math.min(1, meanF + 0.1 * pair[0] / pair[1]);
      }
      rates[i] = Math.max(0, Math.min(1, meanCr + 0.1 * rates[i]));
      aims[i] = ranked[random.below((int) (elite * size))];
    }
    Rule trial = TRIAL.withEach("F", factors).withEach("CR", rates).withIndices("elite", aims);
    select(members, members.tryCandidates(size, trial), factors, rates);
  }

  private void select(Population members, List<Score> tried, double[] factors, double[] rates) {
    List<Score> scores = members.scores();
    double[] won = new double[size];
    int[] taken = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      int order =
          EpsilonConstraint.relaxed(tried.get(i), epsilon)
              .compareTo(EpsilonConstraint.relaxed(scores.get(i), epsilon));
      won[i] = order < 0 ? 1 : 0;
      factors[i] *= won[i];
      if (order <= 0) {
        taken[count++] = i;
      }
    }
    members.replace(Arrays.copyOf(taken, count), Arrays.copyOf(taken, count));
    if (Algebra.sum(won) > 0) {
      meanF += learning * (Algebra.dot(factors, factors) / Algebra.sum(factors) - meanF);
      meanCr += learning * (Algebra.dot(won, rates) / Algebra.sum(won) - meanCr);
    }
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    ended = state.flag("ended", ended);
    meanF = state.number("mean F", meanF);
    meanCr = state.number("mean CR", meanCr);
    epsilon = state.number("epsilon", epsilon);
    size = state.count("size", size);
    state.part("stagnation", stagnation);
  }
}
