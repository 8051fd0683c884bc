package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * CMA-ES for a noisy objective. Each generation evaluates its mean several times, which measures
 * the noise (after Hansen et al. 2009). While the samples' values differ by little more than that,
 * the population grows and the steps are kept from shrinking. It recommends an average of its
 * means.
 */
public final class NoisyCmaEs implements Search {
  /** Noise dominates when the samples' variance is under this multiple of the noise variance. */
  private static final double HIDDEN = 2;

  private static final double GROWTH = 1.12;
  private static final double WIDENING = 1.1;
  private static final int LARGEST = 4096;
  private static final int SAMPLES_PER_REPEAT = 6;

  /** The weight of a generation in the running averages. */
  private static final double RECENT = 0.3;

  private final MirroredBox space;
  private final int smallest;
  private final int unit;
  private CmaEs distribution;
  private boolean ended = true;
  private int starts;
  private double population;
  private double noise;
  private double[] centre = {};
  private Score atCentre = Score.NONE;

  /**
   * The best centre at which an earlier start has converged, as it can where the noise is slight.
   */
  private double[] earlier = {};

  private Score atEarlier = Score.NONE;

  /** Each generation is rounded up to a multiple of {@code unit} points. */
  public NoisyCmaEs(Bounds box, int unit) {
    space = new MirroredBox(box, false);
    smallest = 2 * RestartedCmaEs.usualPopulation(space.free.length);
    this.unit = unit;
    distribution = new CmaEs(new double[space.free.length], 0, 0, 1);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    if (ended) {
      restart(swarm, now.random());
    }
    Round round = new Round(swarm, now, unit);
    int repeats = Math.max(3, (int) population / SAMPLES_PER_REPEAT);
    double[] mean = distribution.point(new double[space.free.length]);
    double[] position = space.position(mean);
    CmaEs.Samples samples =
        distribution.sample(round.random, round.filling(repeats + (int) population) - repeats);
    round.add(
        repeats + samples.steps.length,
        Round.given(
            k ->
                k < repeats
                    ? position
                    : space.position(distribution.point(samples.steps[k - repeats]))),
        scores -> {});
    List<Score> scores = round.evaluate();
    if (!swarm.exhausted()) {
      learn(samples, scores.subList(0, repeats), scores.subList(repeats, scores.size()));
    }
  }

  private void restart(Population swarm, RandomStream random) {
    if (atCentre.beats(atEarlier)) {
      earlier = centre;
      atEarlier = atCentre;
    }
    population = Math.min(LARGEST, Math.scalb((double) smallest, starts));
    centre = starts++ == 0 ? space.point(swarm.bestPosition()) : space.random(random, 0.1);
    distribution = new CmaEs(centre.clone(), RestartedCmaEs.USUAL_SIGMA, space.finest(), 1);
    atCentre = Score.NONE;
    ended = false;
  }

  private void learn(CmaEs.Samples samples, List<Score> repeated, List<Score> scores) {
    noise += RECENT * (variance(repeated) - noise);
    ended =
        !distribution.learn(
            samples, EpsilonConstraint.ranked(scores, EpsilonConstraint.keptBy(0.3, scores)));
    boolean hidden = variance(scores) < HIDDEN * noise;
    if (hidden) {
      population = Math.min(LARGEST, GROWTH * population);
      distribution.widen(
          distribution.largestDeviation() < RestartedCmaEs.USUAL_SIGMA ? WIDENING : 1);
    }
    // Average the means only once noise has grown the population: a moving mean beats its past.
    double weight = population > 2 * smallest && noise > 0 ? RECENT : 1;
    Arrays.setAll(centre, i -> centre[i] + weight * (distribution.mean(i) - centre[i]));
    atCentre =
        Score.of(
            repeated.stream().mapToDouble(Score::violation).average().orElseThrow(),
            repeated.stream().mapToDouble(Score::value).average().orElseThrow());
  }

  /** The sample variance of the finite values. */
  private static double variance(List<Score> scores) {
    double[] values = scores.stream().mapToDouble(Score::value).filter(Double::isFinite).toArray();
    double mean = Algebra.sum(values) / values.length;
    Arrays.setAll(values, k -> values[k] - mean);
    double variance = Algebra.dot(values, values) / (values.length - 1);
    return Double.isFinite(variance) ? variance : 0;
  }

  @Override
  public Optional<double[]> recommendation() {
    double[] point = atEarlier.beats(atCentre) ? earlier : centre;
    return atCentre.beats(Score.NONE) || atEarlier.beats(Score.NONE)
        ? Optional.of(space.position(point))
        : Optional.empty();
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    ended = state.flag("ended", ended);
    starts = state.count("starts", starts);
    population = state.number("population", population);
    noise = state.number("noise", noise);
    centre = state.numbers("centre", centre);
    atCentre = state.score("at centre", atCentre);
    earlier = state.numbers("earlier", earlier);
    atEarlier = state.score("at earlier", atEarlier);
    state.part("distribution", distribution);
  }
}
