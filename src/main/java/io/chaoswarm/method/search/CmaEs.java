package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;

/**
 * The distribution of an active CMA-ES, with the constants of Hansen (2016). It is sampled through
 * a Cholesky factor (Krause et al. 2016), which is far cheaper than eigenvectors.
 */
final class CmaEs implements Stateful {
  final int population;

  private final int n;
  private final double finest;
  private final double[] weights;
  private final double mass;
  private final double stepRate;
  private final double pathRate;
  private final double rankOneRate;
  private final double rankMuRate;
  private double[] mean;
  private double[] stepPath;
  private double[] path;

  /** Only the entries up to the diagonal are used. */
  private double[][] covariance;

  /** By columns, which are zero above the diagonal. */
  private double[][] factor;

  private double sigma;
  private long generations;

  CmaEs(double[] mean, double sigma, int population, double finest) {
    this.finest = finest;
    this.mean = mean;
    this.sigma = sigma;
    this.population = population;
    n = mean.length;
    weights = new double[population];
    Arrays.setAll(weights, rank -> StrictMath.log((population + 1) / 2.0 / (rank + 1)));
    mass = massOf(0, population / 2);
    stepRate = (mass + 2) / (n + mass + 5);
    pathRate = (4 + mass / n) / (n + 4 + 2 * mass / n);
    rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + mass);
    rankMuRate =
        Math.min(1 - rankOneRate, 2 * (mass - 1.75 + 1 / mass) / ((n + 2.0) * (n + 2) + mass));
    double negative =
        Math.min(
            1 + rankOneRate / rankMuRate,
            Math.min(
                1 + 2 * massOf(population / 2, population) / (mass + 2),
                (1 - rankOneRate - rankMuRate) / (n * rankMuRate)));
    scaleWeights(0, population / 2, 1);
    scaleWeights(population / 2, population, -negative);
    stepPath = new double[n];
    path = new double[n];
    covariance = new double[n][n];
    factor = new double[n][n];
    for (int i = 0; i < n; i++) {
      covariance[i][i] = 1;
      factor[i][i] = 1;
    }
  }

  private double massOf(int first, int end) {
    double[] part = Arrays.copyOfRange(weights, first, end);
    return Algebra.sum(part) * Algebra.sum(part) / Algebra.dot(part, part);
  }

  private void scaleWeights(int first, int end, double total) {
    double sum = Algebra.sum(Arrays.copyOfRange(weights, first, end));
    for (int rank = first; rank < end; rank++) {
      weights[rank] *= total / sum;
    }
  }

  /** The step that standard normal numbers stand for. */
  double[] step(double[] normal) {
    double[] step = new double[n];
    for (int j = 0; j < n; j++) {
      Algebra.add(step, normal[j], factor[j], j, n);
    }
    return step;
  }

  double[] point(double[] step) {
    double[] point = mean.clone();
    Algebra.add(point, sigma, step);
    return point;
  }

  /** Learns from a generation, and tells whether the distribution is still of use. */
  boolean learn(double[][] normals, double[][] steps, int[] ranked) {
    double[] meanNormal = new double[n];
    double[] meanStep = new double[n];
    for (int rank = 0; rank < population / 2; rank++) {
      Algebra.add(meanNormal, weights[rank], normals[ranked[rank]]);
      Algebra.add(meanStep, weights[rank], steps[ranked[rank]]);
    }
    Algebra.add(mean, sigma, meanStep);
    generations++;
    follow(stepPath, stepRate, 1, meanNormal);
    double length =
        Math.sqrt(Algebra.dot(stepPath, stepPath))
            / (Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n)));
    boolean steady =
        length
            < (1.4 + 2 / (n + 1.0))
                * Math.sqrt(
                    1 - StrictMath.pow(1 - stepRate, (double) Math.min(2 * generations, 1000)));
    follow(path, pathRate, steady ? 1 : 0, meanStep);
    adaptCovariance(normals, steps, ranked, steady);
    double damping = 1 + stepRate + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1);
    sigma *= StrictMath.exp(Math.min(1, stepRate / damping * (length - 1)));
    long between = (long) Math.ceil(0.1 / (n * (rankOneRate + rankMuRate)));
    return (generations % between != 0 || factorise()) && spreads();
  }

  private void follow(double[] trail, double rate, double weight, double[] step) {
    Algebra.scale(trail, 1 - rate);
    Algebra.add(trail, weight * Math.sqrt(rate * (2 - rate) * mass), step);
  }

  private void adaptCovariance(double[][] normals, double[][] steps, int[] ranked, boolean steady) {
    double kept =
        1
            - rankOneRate * (steady ? 1 : 1 - pathRate * (2 - pathRate))
            - rankMuRate * Algebra.sum(weights);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] *= kept;
      }
    }
    addOuter(rankOneRate, path);
    for (int rank = 0; rank < population; rank++) {
      double[] normal = normals[ranked[rank]];
      addOuter(
          rankMuRate * weights[rank] * (weights[rank] < 0 ? n / Algebra.dot(normal, normal) : 1),
          steps[ranked[rank]]);
    }
  }

  private void addOuter(double weight, double[] vector) {
    for (int i = 0; i < n; i++) {
      Algebra.add(covariance[i], weight * vector[i], vector, 0, i + 1);
    }
  }

  private boolean factorise() {
    for (int j = 0; j < n; j++) {
      double[] column = factor[j];
      for (int i = j; i < n; i++) {
        column[i] = covariance[i][j];
      }
      for (int k = 0; k < j; k++) {
        Algebra.add(column, -factor[k][j], factor[k], j, n);
      }
      if (!(column[j] > 0)) {
        return false;
      }
      Algebra.scale(column, 1 / Math.sqrt(column[j]));
    }
    return true;
  }

  /** Whether its steps neither vanish nor dwarf the box. */
  private boolean spreads() {
    boolean moves = false;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      double deviation = sigma * Math.sqrt(covariance[i][i]);
      moves |= deviation > finest + 1e-15 * Math.abs(mean[i]);
      narrowest = Math.min(narrowest, deviation);
    }
    return moves && narrowest < 10 && sigma < 1e20;
  }

  @Override
  public void state(State state) {
    sigma = state.number("sigma", sigma);
    generations = state.count("generations", generations);
    mean = state.numbers("mean", mean);
    stepPath = state.numbers("step path", stepPath);
    path = state.numbers("path", path);
    covariance = state.rows("covariance", covariance);
    factor = state.rows("factor", factor);
  }
}
