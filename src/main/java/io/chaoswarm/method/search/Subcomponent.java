package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some variables with a {@link CmaEs} of their own, in units of their ranges. It is sampled in
 * mirrored pairs, of which only the better counts towards the mean (Auger et al. 2011).
 */
final class Subcomponent implements Stateful {
  private static final double FIRST_SIGMA = 0.1;

  /** The slope cancels within a pair, so the covariance can learn this much faster than usual. */
  private static final double RATE_FACTOR = 2.8;

  /** Differences of less than this share of the value are rounding. */
  private static final double ROUNDING = 1e-14;

  /**
   * A restart is abandoned once its spread is under this share of its gap to the context's value.
   */
  private static final double HOPELESS = 1e-3;

  private final Bounds box;

  /** The variables' indices, in ascending order. */
  int[] variables = {};

  /** Whether it is a group that was found whole. */
  boolean whole;

  /** How much its samples' values differ, which is about what it still has to gain. */
  double spread;

  /**
   * The mirrored pairs of samples that {@link Allocation} has granted and that are not yet spent.
   */
  double credit;

  boolean ended;
  private CmaEs distribution = new CmaEs(new double[0], 0, 0, RATE_FACTOR);
  private double firstSpread;
  private int restarts;
  private int usualPairs;

  /**
   * Whether the context vector follows this mean. After a restart it does so only once the samples'
   * median beats the context's value.
   */
  private boolean leads = true;

  /** An empty subcomponent to load a checkpoint into. */
  Subcomponent(Bounds box) {
    this.box = box;
  }

  Subcomponent(Bounds box, int[] variables, double spread, double[] context) {
    this(box);
    this.variables = Arrays.stream(variables).sorted().toArray();
    this.spread = spread;
    firstSpread = spread;
    distribution = around(context, FIRST_SIGMA);
  }

  /** Starts from the covariance that the variables' previous subcomponents, if any, have learnt. */
  void inherit(IntFunction<@Nullable Subcomponent> owners, double[] context) {
    int n = variables.length;
    Subcomponent[] donors = new Subcomponent[n];
    int[] places = new int[n];
    double[][] covariance = new double[n][n];
    double variance = 0;
    for (int i = 0; i < n; i++) {
      Subcomponent donor = owners.apply(variables[i]);
      donors[i] = donor == null || donor.spread == 0 ? this : donor;
      places[i] = Arrays.binarySearch(donors[i].variables, variables[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] =
            donors[i].equals(donors[j])
                ? donors[i].distribution.covariance(places[i], places[j])
                : 0;
      }
      variance += covariance[i][i] / n;
    }
    for (double[] row : covariance) {
      Algebra.scale(row, 1 / variance);
    }
    distribution = around(context, Math.sqrt(variance)).shaped(covariance);
  }

  private CmaEs around(double[] context, double sigma) {
    usualPairs = (RestartedCmaEs.usualPopulation(variables.length) + 1) / 2;
    double[] mean = Arrays.stream(variables).mapToDouble(d -> context[d] / box.width(d)).toArray();
    return new CmaEs(
        mean,
        sigma,
        MirroredBox.finest(Arrays.stream(variables).mapToDouble(box::width)),
        RATE_FACTOR);
  }

  /** Its population doubles with each restart. */
  int fewestPairs(int most) {
    return Math.min(most, usualPairs << Math.min(restarts, 10));
  }

  void restart(double[] context) {
    restarts++;
    distribution = around(context, RestartedCmaEs.USUAL_SIGMA);
    spread = firstSpread;
    leads = false;
    ended = false;
  }

  /** Writes its part of the centre, and of a row of steps for each pair. */
  CmaEs.Samples sample(RandomStream random, int pairs, double[] centre, double[][] steps) {
    CmaEs.Samples samples = distribution.sample(random, pairs);
    for (int i = 0; i < variables.length; i++) {
      int d = variables[i];
      centre[d] = box.width(d) * distribution.mean(i);
      double scale = box.width(d) * distribution.sigma();
      for (int pair = 0; pair < pairs; pair++) {
        steps[pair][d] = scale * samples.steps[pair][i];
      }
    }
    return samples;
  }

  /**
   * Updates the distribution, and this group's part of the context vector. {@code values} holds the
   * samples' values followed by those of their mirror images.
   */
  void learn(CmaEs.Samples samples, double[] values, double[] context, double contextValue) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double median = sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    double seen = sorted.length == 0 ? 0 : median - sorted[0];
    if (!(seen > ROUNDING * Math.abs(median))) {
      spread = 0;
      ended = !leads;
      distribution.widen(Math.min(1.5, Math.max(1, FIRST_SIGMA / distribution.sigma())));
      return;
    }
    spread = spread == 0 ? seen : spread * StrictMath.pow(seen / spread, 0.2);
    penalise(samples, values, 4 * seen);
    double before = distribution.largestDeviation();
    boolean usable = distribution.learn(samples, rankedInPairs(values));
    ended = !usable && distribution.vanished();
    if (!usable && !ended) {
      // The raised learning rate can make the covariance singular without having converged.
      distribution = around(context, Math.min(FIRST_SIGMA, before));
      return;
    }
    leads |= median < contextValue;
    ended |= !leads && spread < HOPELESS * (sorted[0] - contextValue);
    for (int i = 0; leads && i < variables.length; i++) {
      int d = variables[i];
      context[d] = box.clamp(d, box.width(d) * distribution.mean(i));
    }
  }

  /**
   * Penalises samples outside the box. They are clamped, so the mean could otherwise drift away.
   */
  private void penalise(CmaEs.Samples samples, double[] values, double weight) {
    int pairs = samples.steps.length;
    for (int i = 0; i < variables.length; i++) {
      int d = variables[i];
      double below = box.lower(d) / box.width(d) - distribution.mean(i);
      double above = box.upper(d) / box.width(d) - distribution.mean(i);
      double deviation = distribution.deviation(i);
      for (int k = 0; k < values.length && Math.min(-below, above) < 6 * deviation; k++) {
        double step = (k < pairs ? 1 : -1) * distribution.sigma() * samples.steps[k % pairs][i];
        double excess = Math.max(0, Math.max(below - step, step - above)) / deviation;
        values[k] += weight * excess * excess / variables.length;
      }
    }
  }

  /** The better of each pair from the best on, and then the others. NaN comes last. */
  private static int[] rankedInPairs(double[] values) {
    int pairs = values.length / 2;
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, k -> k);
    Arrays.sort(order, (a, b) -> Double.compare(values[a], values[b]));
    int[] ranked = new int[values.length];
    boolean[] seen = new boolean[pairs];
    int winners = 0;
    int losers = pairs;
    for (int k : order) {
      ranked[seen[k % pairs] ? losers++ : winners++] = k;
      seen[k % pairs] = true;
    }
    return ranked;
  }

  @Override
  public void state(State state) {
    variables = state.counts("variables", variables);
    whole = state.flag("whole", whole);
    spread = state.number("spread", spread);
    credit = state.number("credit", credit);
    ended = state.flag("ended", ended);
    firstSpread = state.number("first spread", firstSpread);
    restarts = state.count("restarts", restarts);
    leads = state.flag("leads", leads);
    if (distribution.dimension() != variables.length) {
      distribution = around(new double[box.dimension()], 0);
    }
    state.part("distribution", distribution);
  }
}
