package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One start of a {@link CmaEs}, until it has converged or stagnates. */
final class CmaRun implements Stateful {
  private static final double FORGIVEN_SHARE = 0.3;

  /** The step size, as a share of a range, below which a start has found its basin. */
  private static final double IN_BASIN = 1e-2;

  /**
   * A start can be ranked once its values' spread is under this share of its distance to the best
   * other one.
   */
  private static final double CLEAR = 3e-3;

  /** A converging run is assumed to gain at most this multiple of its values' spread. */
  private static final double MOST_GAIN = 30;

  /** The boundary penalty per box width outside, in interquartile ranges of the values. */
  private static final double PENALTY = 10;

  /**
   * On a rugged ridge a run can creep on for ever. It ends once its steps have stayed below this
   * share of the mean for CREEPING_WINDOWS windows, long enough to converge in a smooth minimum.
   */
  private static final double CREEP = 1e-8;

  private static final int CREEPING_WINDOWS = 5;

  private final MirroredBox space;
  private final CmaEs distribution;
  private Stagnation stagnation;

  /** The latest generation's best value, and its distance from the median (the spread). */
  double value;

  private double spread;

  private int creeping;
  boolean ended;

  CmaRun(MirroredBox space, double[] mean, double sigma, int population) {
    this.space = space;
    distribution = new CmaEs(mean, sigma, space.finest(), 1);
    stagnation = stagnation(population);
  }

  private Stagnation stagnation(int population) {
    return new Stagnation(window(population), 300 + 9 * window(population));
  }

  /** Hansen's number of generations over which progress is judged. */
  private int window(int population) {
    return 10 + 30 * space.free.length / population;
  }

  /** Resets the stagnation test for a new population size. */
  void resize(int population) {
    stagnation = stagnation(population);
  }

  /** Whether this run has converged far enough to be ranked against the best earlier value. */
  boolean decided(double earlier) {
    return distribution.largestDeviation() < IN_BASIN && spread < CLEAR * Math.abs(earlier - value);
  }

  boolean canReach(Score leader) {
    return value - leader.value() < MOST_GAIN * spread;
  }

  /** Adds a generation to a round, and calls {@code then} after the distribution's update. */
  void ask(Round round, int population, Runnable then) {
    CmaEs.Samples samples = distribution.sample(round.random, population);
    double[][] points =
        Arrays.stream(samples.steps).map(distribution::point).toArray(double[][]::new);
    round.add(
        population,
        Round.given(i -> space.position(points[i])),
        scores -> {
          tell(samples, penalised(points, scores), scores, round.swarm.bestScore());
          then.run();
        });
  }

  /**
   * A mirrored box repeats without end. A wide distribution would spread over its images, and take
   * long to choose one, so a point that lies beyond a mirror counts as worse than it is.
   */
  private List<Score> penalised(double[][] points, List<Score> scores) {
    double[] beyond = Arrays.stream(points).mapToDouble(space::beyondMirrors).toArray();
    if (Algebra.sum(beyond) == 0) {
      return scores;
    }
    double[] values =
        scores.stream().mapToDouble(Score::value).filter(Double::isFinite).sorted().toArray();
    double weight =
        values.length == 0
            ? 0
            : PENALTY * (values[3 * values.length / 4] - values[values.length / 4]);
    return IntStream.range(0, beyond.length)
        .mapToObj(
            k ->
                beyond[k] == 0
                    ? scores.get(k)
                    : Score.of(
                        scores.get(k).violation(), scores.get(k).value() + weight * beyond[k]))
        .toList();
  }

  private void tell(
      CmaEs.Samples samples, List<Score> penalised, List<Score> scores, Score leader) {
    int[] ranked =
        EpsilonConstraint.ranked(penalised, EpsilonConstraint.keptBy(FORGIVEN_SHARE, scores));
    Score best = scores.get(Score.best(scores));
    Score middling = scores.get(ranked[ranked.length / 4]);
    ended = !distribution.learn(samples, ranked) || stagnation.reached(best, middling, leader);
    creeping = distribution.stepsAreBelow(CREEP) ? creeping + 1 : 0;
    ended |= creeping > CREEPING_WINDOWS * window(scores.size());
    value = best.value();
    Score median = scores.get(ranked[ranked.length / 2]);
    spread = median.violation() == 0 ? Math.abs(median.value() - value) : Double.NaN;
  }

  @Override
  public void state(State state) {
    creeping = state.has("creeping") ? state.count("creeping", creeping) : 0;
    state.part("stagnation", stagnation);
    state.part("distribution", distribution);
  }
}
