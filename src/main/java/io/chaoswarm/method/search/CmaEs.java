package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The distribution of an active CMA-ES. It is sampled through a Cholesky factor (Krause et al.
 * 2016), which is far cheaper than eigenvectors. Generations may differ in size.
 */
final class CmaEs implements Stateful {
  /** Standard normal vectors, and the steps that they stand for. */
  static final class Samples {
    final double[][] normals;
    final double[][] steps;

    private Samples(int count) {
      normals = new double[count][];
      steps = new double[count][];
    }
  }

  private final int n;
  private final double finest;
  private final double rateFactor;
  private final Map<Integer, CmaParameters> parameters = new HashMap<>();
  private double[] mean;
  private double[] stepPath;
  private double[] path;

  /** Only the entries up to the diagonal are used. */
  private double[][] covariance;

  /** By columns, which are zero above the diagonal. */
  private double[][] factor;

  private double sigma;
  private long generations;

  /** The sum of the covariance's learning rates since the last Cholesky factorisation. */
  private double staleness;

  /**
   * A sphere about a mean.
   *
   * @param finest shorter steps count as none
   * @param rateFactor what multiplies the covariance's usual learning rates
   */
  CmaEs(double[] mean, double sigma, double finest, double rateFactor) {
    this.rateFactor = rateFactor;
    this.finest = finest;
    this.mean = mean;
    this.sigma = sigma;
    n = mean.length;
    stepPath = new double[n];
    path = new double[n];
    covariance = new double[n][n];
    factor = new double[n][n];
    for (int i = 0; i < n; i++) {
      covariance[i][i] = 1;
      factor[i][i] = 1;
    }
  }

  /**
   * A new distribution with this mean and sigma and the given covariance; this one if that is
   * singular.
   */
  CmaEs shaped(double[][] shape) {
    CmaEs shaped = new CmaEs(mean, sigma, finest, rateFactor);
    shaped.covariance = shape;
    return shaped.factorise() ? shaped : this;
  }

  /** An entry of the samples' covariance, sigma^2 C. */
  double covariance(int i, int j) {
    return sigma * sigma * covariance[Math.max(i, j)][Math.min(i, j)];
  }

  int dimension() {
    return n;
  }

  double mean(int i) {
    return mean[i];
  }

  double sigma() {
    return sigma;
  }

  void widen(double by) {
    sigma *= by;
  }

  /** The standard deviation of a coordinate. */
  double deviation(int i) {
    return sigma * Math.sqrt(covariance[i][i]);
  }

  double largestDeviation() {
    return IntStream.range(0, n).mapToDouble(this::deviation).max().orElse(0);
  }

  /** Whether its steps are too short to move any coordinate. */
  boolean vanished() {
    return stepsAreBelow(1e-15);
  }

  /** Whether each coordinate's steps are below a share of its mean. */
  boolean stepsAreBelow(double share) {
    return IntStream.range(0, n).noneMatch(i -> deviation(i) > finest + share * Math.abs(mean[i]));
  }

  Samples sample(RandomStream random, int count) {
    Samples samples = new Samples(count);
    for (int k = 0; k < count; k++) {
      samples.normals[k] = random.normals(n);
      samples.steps[k] = new double[n];
      for (int j = 0; j < n; j += Algebra.AT_ONCE) {
        Algebra.addAll(
            samples.steps[k],
            samples.normals[k],
            factor,
            j,
            Math.min(n, j + Algebra.AT_ONCE),
            j,
            n);
      }
    }
    return samples;
  }

  double[] point(double[] step) {
    double[] point = mean.clone();
    Algebra.add(point, sigma, step);
    return point;
  }

  /**
   * Learns from a generation, and tells whether the distribution is still of use.
   *
   * @param ranked the points from the best on. Those past the samples' count are their mirror
   *     images, in the same order
   */
  boolean learn(Samples samples, int[] ranked) {
    CmaParameters rates =
        parameters.computeIfAbsent(ranked.length, size -> new CmaParameters(n, size, rateFactor));
    int count = samples.steps.length;
    double[] inMean = new double[count];
    double[] inCovariance = new double[count];
    for (int rank = 0; rank < ranked.length; rank++) {
      int k = ranked[rank] % count;
      double weight = rates.weights[rank];
      double[] normal = samples.normals[k];
      inMean[k] += Math.max(0, weight) * (ranked[rank] < count ? 1 : -1);
      inCovariance[k] +=
          rates.rankMuRate * weight * (weight < 0 ? n / Algebra.dot(normal, normal) : 1);
    }
    double[] meanNormal = new double[n];
    double[] meanStep = new double[n];
    Algebra.addAll(meanNormal, inMean, samples.normals, 0, count, 0, n);
    Algebra.addAll(meanStep, inMean, samples.steps, 0, count, 0, n);
    Algebra.add(mean, sigma, meanStep);
    generations++;
    follow(stepPath, rates.stepRate, rates.muEff, meanNormal);
    boolean hSigma = stepPathIsShort(rates);
    follow(path, rates.pathRate, hSigma ? rates.muEff : 0, meanStep);
    adaptCovariance(rates, samples.steps, inCovariance, hSigma);
    adaptStepSize(rates);
    staleness += rates.rankOneRate + rates.rankMuRate;
    return (staleness < 0.5 * rateFactor / n || factorise()) && spreads();
  }

  /** The length of p_sigma over that which it would have under random selection. */
  private double stepPathRatio() {
    return Algebra.norm(stepPath) / (Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n)));
  }

  /** Hansen's h_sigma. While sigma grows quickly, p_c would stretch the covariance too far. */
  private boolean stepPathIsShort(CmaParameters rates) {
    double filled =
        1 - StrictMath.pow(1 - rates.stepRate, (double) Math.min(2 * generations, 1000));
    return stepPathRatio() < (1.4 + 2 / (n + 1.0)) * Math.sqrt(filled);
  }

  /** Cumulative step-size adaptation. */
  private void adaptStepSize(CmaParameters rates) {
    sigma *= StrictMath.exp(Math.min(1, rates.stepRate / rates.damping * (stepPathRatio() - 1)));
  }

  private static void follow(double[] evolutionPath, double rate, double muEff, double[] step) {
    Algebra.scale(evolutionPath, 1 - rate);
    Algebra.add(evolutionPath, Math.sqrt(rate * (2 - rate) * muEff), step);
  }

  /** The rank-one update by p_c, and the rank-mu update by the steps. */
  private void adaptCovariance(
      CmaParameters rates, double[][] steps, double[] weights, boolean hSigma) {
    double kept =
        1
            - rates.rankOneRate * (hSigma ? 1 : 1 - rates.pathRate * (2 - rates.pathRate))
            - rates.rankMuRate * Algebra.sum(rates.weights);
    double[] factors = new double[steps.length];
    for (int i = 0; i < n; i++) {
      double[] row = covariance[i];
      double along = rates.rankOneRate * path[i];
      for (int j = 0; j <= i; j++) {
        row[j] = kept * row[j] + along * path[j];
      }
      for (int k = 0; k < steps.length; k++) {
        factors[k] = weights[k] * steps[k][i];
      }
      Algebra.addAll(row, factors, steps, 0, steps.length, 0, i + 1);
    }
  }

  private boolean factorise() {
    staleness = 0;
    double[] factors = new double[n];
    for (int j = 0; j < n; j++) {
      double[] column = factor[j];
      for (int i = j; i < n; i++) {
        column[i] = covariance[i][j];
      }
      for (int k = 0; k < j; k++) {
        factors[k] = -factor[k][j];
      }
      Algebra.addAll(column, factors, factor, 0, j, j, n);
      if (!(column[j] > 0)) {
        return false;
      }
      Algebra.scale(column, 1 / Math.sqrt(column[j]));
    }
    return true;
  }

  /** Whether its steps neither vanish nor dwarf the box. */
  private boolean spreads() {
    return !vanished() && sigma < 1e20 && IntStream.range(0, n).anyMatch(i -> deviation(i) < 10);
  }

  @Override
  public void state(State state) {
    sigma = state.number("sigma", sigma);
    generations = state.count("generations", generations);
    staleness = state.has("staleness") ? state.number("staleness", staleness) : 0;
    mean = state.numbers("mean", mean);
    stepPath = state.numbers("step path", stepPath);
    path = state.numbers("path", path);
    covariance = state.rows("covariance", covariance);
    factor = state.rows("factor", factor);
  }
}
