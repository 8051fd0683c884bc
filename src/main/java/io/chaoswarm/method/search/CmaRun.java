package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.List;

/** One start of a {@link CmaEs}, until it has converged or stagnates. */
final class CmaRun implements Stateful {
  private static final double FORGIVEN_SHARE = 0.3;

  /** As shares of a range: the steps of a start that has found its minimum, and its basin. */
  private static final double AT_MINIMUM = 1e-6;

  private static final double IN_BASIN = 1e-2;

  /** Its place among other starts is clear when its values differ by this share of its lead. */
  private static final double CLEAR = 1e-3;

  /** A converging start gains at most so many times the spread of its values. */
  private static final double MOST_GAIN = 30;

  private final MirroredBox space;
  private final CmaEs distribution;
  private Stagnation stagnation;

  /** Of the latest generation: the best value, and how far a middling one is from it. */
  double value;

  private double spread;
  boolean ended;

  CmaRun(MirroredBox space, double[] mean, double sigma, int population) {
    this.space = space;
    distribution = new CmaEs(mean, sigma, space.finest(), 1);
    stagnation = stagnation(population);
  }

  private Stagnation stagnation(int population) {
    int window = 10 + 30 * space.free.length / population;
    return new Stagnation(window, 300 + 9 * window);
  }

  /** Its generations will have another size from now on. */
  void resize(int population) {
    stagnation = stagnation(population);
  }

  /** Whether it is plain how it compares with the best value of earlier starts, NaN for none. */
  boolean decided(double earlier) {
    double reach = distribution.largestDeviation();
    return Double.isNaN(earlier)
        ? reach < AT_MINIMUM
        : reach < IN_BASIN && spread < CLEAR * Math.abs(earlier - value);
  }

  boolean canReach(Score leader) {
    return value - leader.value() < MOST_GAIN * spread;
  }

  /** Adds a generation to a round, and says when it has learnt from it. */
  void ask(Round round, int population, Runnable then) {
    CmaEs.Samples samples = distribution.sample(round.random, population);
    round.add(
        population,
        Round.given(i -> space.position(distribution.point(samples.steps[i]))),
        scores -> {
          tell(samples, scores, round.swarm.bestScore());
          then.run();
        });
  }

  private void tell(CmaEs.Samples samples, List<Score> scores, Score leader) {
    int[] ranked =
        EpsilonConstraint.ranked(scores, EpsilonConstraint.keptBy(FORGIVEN_SHARE, scores));
    Score best = scores.get(Score.best(scores));
    Score middling = scores.get(ranked[ranked.length / 4]);
    ended = !distribution.learn(samples, ranked) || stagnation.reached(best, middling, leader);
    value = best.value();
    Score median = scores.get(ranked[ranked.length / 2]);
    spread = median.violation() == 0 ? Math.abs(median.value() - value) : Double.NaN;
  }

  @Override
  public void state(State state) {
    state.part("stagnation", stagnation);
    state.part("distribution", distribution);
  }
}
