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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The comprehensive learning swarm (Liang et al. 2006), in which each coordinate follows the
 * personal best of an exemplar of its own. Unlike the paper's, particles stay in the box.
 */
final class Clpso implements Strategy {
  private static final Setting<Double> C =
      Setting.number("c", 1.49445, 0, 10, "the pull to the exemplars");
  private static final Setting<Double> W_START =
      Setting.number("w_start", 0.9, 0, 10, "the first inertia weight");
  private static final Setting<Double> W_END =
      Setting.number("w_end", 0.4, 0, 10, "the last inertia weight");
  private static final Setting<Integer> GAP =
      Common.count("gap", 7, "iterations without gain after which a particle gets new exemplars");
  private static final Setting<Double> VELOCITY_LIMIT = Common.velocityLimit(0.2);

  /** The host draws the first coordinate that learns from another, so that there always is one. */
  private static final Rule CHOOSE_EXEMPLARS =
      Rule.step(
              "a = randint(1, N)",
              "b = randint(1, N)",
              "learns = j == first or (j > first and rand() < chance)",
              "exemplar = if(learns, if(rank[b] < rank[a], b, a), i)")
          .memory("exemplar");

  private static final Rule LEARN =
      Common.flight("w*v + c*rand()*(p[exemplar] - x)", "limit").memory("exemplar");

  static final Algorithm ALGORITHM =
      Algorithm.builder("clpso", Clpso::new)
          .summary("the comprehensive learning swarm, for many local minima (Liang et al. 2006)")
          .settings(C, W_START, W_END, GAP, VELOCITY_LIMIT)
          .particles(40)
          .exchanges(5)
          .build();

  private final Settings settings;
  private final int dimension;

  /** How likely each particle's coordinates are to learn from another. */
  private final double[] chances;

  /** Each particle's iterations since its personal best improved, or it got new exemplars. */
  private int[] idle;

  private Clpso(Setup setup) {
    settings = setup.settings();
    dimension = setup.bounds().dimension();
    chances = new double[setup.particles()];
    double last = Math.max(1, chances.length - 1);
    Arrays.setAll(
        chances, i -> 0.05 + 0.45 * StrictMath.expm1(10 * i / last) / StrictMath.expm1(10));
    idle = new int[chances.length];
    Arrays.fill(idle, settings.get(GAP));
  }

  @Override
  public void step(Population swarm, Iteration now) {
    int gap = settings.get(GAP);
    double w =
        settings.get(W_START) + (settings.get(W_END) - settings.get(W_START)) * now.progress();
    List<Score> before = swarm.personalBestScores();
    swarm.update(
        newExemplars(
            IntStream.range(0, idle.length).filter(i -> idle[i] >= gap).toArray(), now.random()),
        LEARN.with("w", w).with("c", settings.get(C)).with("limit", settings.get(VELOCITY_LIMIT)));
    List<Score> scores = swarm.scores();
    Arrays.setAll(idle, i -> scores.get(i).beats(before.get(i)) ? 0 : idle[i] % gap + 1);
  }

  private Rule newExemplars(int[] due, RandomStream random) {
    int[] first = new int[due.length];
    double[] later = new double[due.length];
    for (int k = 0; k < due.length; k++) {
      double skipped = StrictMath.log1p(-random.uniform()) / StrictMath.log1p(-chances[due[k]]);
      // A particle that would learn from nobody gets a single exemplar.
      first[k] = skipped < dimension ? (int) skipped : random.below(dimension);
      later[k] = skipped < dimension ? chances[due[k]] : 0;
    }
    return CHOOSE_EXEMPLARS.on(due).withIndices("first", first).withEach("chance", later);
  }

  @Override
  public void state(State state) {
    idle = state.counts("idle", idle);
  }
}
