package io.chaoswarm.method.search;

import java.util.Arrays;

/** The weights and learning rates of an active CMA-ES for one population, after Hansen (2016). */
final class CmaParameters {
  /** By rank. Those of the worse half are negative. */
  final double[] weights;

  /** The variance effective selection mass. */
  final double muEff;

  final double stepRate;
  final double damping;
  final double pathRate;
  final double rankOneRate;
  final double rankMuRate;

  /** {@code rateFactor} multiplies the usual rank-one and rank-mu learning rates. */
  CmaParameters(int n, int population, double rateFactor) {
    weights = new double[population];
    Arrays.setAll(weights, rank -> StrictMath.log((population + 1) / 2.0 / (rank + 1)));
    muEff = muEffOf(0, population / 2);
    stepRate = (muEff + 2) / (n + muEff + 5);
    damping = 1 + stepRate + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1);
    pathRate = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    rankOneRate = Math.min(0.5, rateFactor * 2 / ((n + 1.3) * (n + 1.3) + muEff));
    rankMuRate =
        Math.min(
            1 - rankOneRate,
            rateFactor * 2 * (muEff - 1.75 + 1 / muEff) / ((n + 2.0) * (n + 2) + muEff));
    double negative =
        Math.min(
            1 + rankOneRate / rankMuRate,
            Math.min(
                1 + 2 * muEffOf(population / 2, population) / (muEff + 2),
                (1 - rankOneRate - rankMuRate) / (n * rankMuRate)));
    scaleWeights(0, population / 2, 1);
    scaleWeights(population / 2, population, -negative);
  }

  private double muEffOf(int first, int end) {
    double[] part = Arrays.copyOfRange(weights, first, end);
    return Algebra.sum(part) * Algebra.sum(part) / Algebra.dot(part, part);
  }

  private void scaleWeights(int first, int end, double total) {
    double sum = Algebra.sum(Arrays.copyOfRange(weights, first, end));
    for (int rank = first; rank < end; rank++) {
      weights[rank] *= total / sum;
    }
  }
}
