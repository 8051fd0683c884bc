package io.chaoswarm.method;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import java.util.List;

/**
 * Xu's equations 1 to 5. A is the mean fitness, B the mean of those better than A, and eta the
 * distance from B to the best fitness so far, which is small when the swarm has converged.
 */
record AdaptiveInertia(double least, double most) {
  static final Setting<Double> LEAST =
      Setting.number("w_min", 0.4, 0, 10, "the best particles' inertia");
  static final Setting<Double> MOST =
      Setting.number("w_max", 0.9, 0, 10, "the inertia of average ones at the start");

  private static final double K1 = 1.5;

  static AdaptiveInertia of(Settings settings) {
    return new AdaptiveInertia(settings.get(LEAST), settings.get(MOST));
  }

  double[] weights(List<Score> scores, Score leader, double shareDone) {
    double worstFeasible = leader.violation() == 0 ? leader.value() : 0;
    for (Score score : scores) {
      if (score.violation() == 0 && Double.isFinite(score.value())) {
        worstFeasible = Math.max(worstFeasible, score.value());
      }
    }
    double[] fitness = new double[scores.size()];
    for (int particle = 0; particle < fitness.length; particle++) {
      fitness[particle] = fitness(scores.get(particle), worstFeasible);
    }
    double a = meanBelow(fitness, Double.POSITIVE_INFINITY);
    double b = meanBelow(fitness, a);
    double eta = Math.abs(fitness(leader, worstFeasible) - b);
    double average = least + (most - least) * (1 + StrictMath.cos(Math.PI * shareDone)) / 2;
    double poor = 1.5 - 1 / (1 + K1 * StrictMath.exp(-K1 * (Double.isNaN(eta) ? 0 : eta)));
    double[] weights = new double[fitness.length];
    for (int particle = 0; particle < fitness.length; particle++) {
      double f = fitness[particle];
      double lead = (b - f) / eta;
      weights[particle] =
          f < b ? (lead < 1 ? most - (most - least) * lead : least) : f <= a ? average : poor;
    }
    return weights;
  }

  /** A scalar fitness that keeps the scores' order (Deb 2000), or NaN if it is not finite. */
  private static double fitness(Score score, double worstFeasible) {
    double fitness = score.violation() == 0 ? score.value() : worstFeasible + score.violation();
    return Double.isFinite(fitness) ? fitness : Double.NaN;
  }

  /** The mean of the numbers below a limit, or the limit if there are none. */
  private static double meanBelow(double[] numbers, double limit) {
    int count = 0;
    double sum = 0;
    for (double number : numbers) {
      if (number < limit) {
        count++;
        // Scaled, so that the sum cannot overflow.
        sum += number * 0x1p-32;
      }
    }
    return count == 0 ? limit : sum / count * 0x1p32;
  }
}
