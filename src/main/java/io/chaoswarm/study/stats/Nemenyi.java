package io.chaoswarm.study.stats;

import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Nemenyi's post-hoc test of mean Friedman ranks, as Demšar (2006) describes it. */
public record Nemenyi(int treatments, int blocks) {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double STEP = 0.05;
  private static final int STEPS = 200;

  /** The p-value of a difference of mean ranks; NaN with fewer than two blocks or treatments. */
  public double p(double difference) {
    return applies() ? rangeAbove(Math.abs(difference) / unit()) : Double.NaN;
  }

  /** The least difference of mean ranks that is significant. */
  public double criticalDifference() {
    return applies()
        ? unit()
            * new BrentSolver(1e-10, 1e-10, 0)
                .findRoot(q -> rangeAbove(q) - RankSum.SIGNIFICANT, 0, 20)
        : Double.NaN;
  }

  private boolean applies() {
    return treatments > 1 && blocks > 1;
  }

  private double unit() {
    return Math.sqrt(treatments * (treatments + 1.0) / (12.0 * blocks));
  }

  /**
   * The probability that the range of one standard normal variate per treatment exceeds q. It
   * integrates over the largest variate by the trapezoid rule.
   */
  private double rangeAbove(double q) {
    double sum = 0;
    for (int k = -STEPS; k <= STEPS; k++) {
      double z = q / 2 + k * STEP;
      double below = NORMAL.cumulativeProbability(z);
      double someFarBelow =
          -Math.expm1((treatments - 1) * Math.log1p(-NORMAL.cumulativeProbability(z - q) / below));
      sum += NORMAL.density(z) * Math.pow(below, treatments - 1.0) * someFarBelow;
    }
    return Math.min(1, treatments * STEP * sum);
  }
}
