package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.method.search.Round;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;

/**
 * The adaptive chaotic swarm (Xu 2017): each particle's inertia follows its fitness, and a chaotic
 * search around the best point ends each iteration. Unlike the paper's, that search changes one
 * coordinate at a time, and its best point replaces one particle and not all.
 */
final class AcPso implements Strategy {
  private static final int PAPERS_PARTICLES = 30;

  /** A local change's size is log-uniform over this many decades below the half-width. */
  private static final double DECADES = 6;

  private static final Setting<Double> C1 = Common.c1(2);
  private static final Setting<Double> C2 = Common.c2(2);
  private static final Setting<Double> VELOCITY_LIMIT = Common.velocityLimit(0.1);
  private static final Setting<Integer> CANDIDATES =
      Common.count("candidates", 30, "chaotic points an iteration, for each 30 particles");

  private static final Rule MOVE = Common.flight("g").wall("clamp");
  private static final Rule FIRST_VELOCITY = Rule.step("v = limit*(upper - lower)*(2*rand() - 1)");

  static final Algorithm ALGORITHM =
      Algorithm.builder("acpso", AcPso::new)
          .summary("an adaptive chaotic swarm (Xu 2017)")
          .settings(
              AdaptiveInertia.LEAST,
              AdaptiveInertia.MOST,
              C1,
              C2,
              VELOCITY_LIMIT,
              CANDIDATES,
              Setting.map("logistic"),
              Common.PRINTED)
          .particles(PAPERS_PARTICLES)
          .firstEvaluations((settings, size) -> 2L * size)
          .evaluations((settings, size) -> size + candidatesOf(settings, size))
          .exchanges(12)
          .build();

  private final Settings settings;
  private final Bounds box;
  private final int candidates;
  private final AdaptiveInertia inertia;
  private final Rule move;
  private final Rule chaoticPoints;
  private final ChaoticSequences changes;

  private AcPso(Setup setup) {
    settings = setup.settings();
    box = setup.bounds();
    candidates = (int) candidatesOf(settings, setup.particles());
    inertia = AdaptiveInertia.of(settings);
    move =
        MOVE.with("c1", settings.get(C1))
            .with("c2", settings.get(C2))
            .with("limit", settings.get(VELOCITY_LIMIT));
    chaoticPoints = Common.OVER_THE_BOX.withRows("z", setup.chaos(box.dimension()).rows());
    changes = setup.chaos(box.dimension());
  }

  private static long candidatesOf(Settings settings, int particles) {
    return (long) settings.get(CANDIDATES)
        * Math.max(particles, PAPERS_PARTICLES)
        / PAPERS_PARTICLES;
  }

  /** Keeps the better half of twice as many chaotic points as there are particles. */
  @Override
  public void start(Population swarm, Iteration now) {
    swarm.scatter(chaoticPoints);
    List<Score> scores = swarm.scores();
    List<Score> tried = swarm.tryCandidates(swarm.size(), chaoticPoints);
    int[] own = Score.ranked(scores);
    int[] rivals = Score.ranked(tried);
    int count = 0;
    while (count < own.length
        && tried.get(rivals[count]).beats(scores.get(own[own.length - 1 - count]))) {
      count++;
    }
    swarm.replace(
        Arrays.copyOfRange(own, own.length - count, own.length), Arrays.copyOf(rivals, count));
    swarm.update(FIRST_VELOCITY.with("limit", settings.get(VELOCITY_LIMIT)));
  }

  @Override
  public void step(Population swarm, Iteration now) {
    swarm.update(
        move.withEach("w", inertia.weights(swarm.scores(), swarm.bestScore(), now.progress())));
    boolean printed = settings.get(Common.PRINTED);
    List<Score> tried =
        swarm.tryCandidates(
            candidates, printed ? chaoticPoints : nearLeader(swarm.bestPosition(), now.random()));
    int[] replaced =
        printed ? Common.upTo(swarm.size()) : Common.draws(now.random(), 1, swarm.size());
    int[] best = new int[replaced.length];
    Arrays.fill(best, Score.best(tried));
    swarm.replace(replaced, best);
  }

  /**
   * Copies of the leader with one coordinate changed: alternately anywhere in its range, and
   * locally.
   */
  private Rule nearLeader(double[] leader, RandomStream random) {
    int[] coordinates = Common.draws(random, candidates, leader.length);
    double[] values = new double[candidates];
    for (int k = 0; k < candidates; k++) {
      int d = coordinates[k];
      double z = changes.next(d);
      values[k] =
          k % 2 == 0
              ? box.at(d, z)
              : leader[d]
                  + box.width(d)
                      / 2
                      * StrictMath.pow(10, -DECADES * random.uniform())
                      * (2 * z - 1);
    }
    return Round.varied(leader, coordinates, values);
  }
}
