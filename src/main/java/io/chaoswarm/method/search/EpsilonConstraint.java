package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import java.util.Arrays;
import java.util.List;

/**
 * The epsilon-constraint method (Takahama and Sakai 2006): while few points are feasible, a small
 * violation counts as none, so that a search can follow a thin region.
 */
final class EpsilonConstraint {
  private EpsilonConstraint() {}

  /** The quantile of the violations at {@code share}, or 0 if that is not finite. */
  static double keptBy(double share, List<Score> scores) {
    double[] violations = new double[scores.size()];
    Arrays.setAll(violations, i -> scores.get(i).violation());
    Arrays.sort(violations);
    double kept = violations[(int) (share * violations.length)];
    return Double.isFinite(kept) ? kept : 0;
  }

  static Score relaxed(Score score, double tolerance) {
    return score.violation() > 0 && score.violation() <= tolerance
        ? Score.of(0, score.value())
        : score;
  }

  static int[] ranked(List<Score> scores, double tolerance) {
    return Score.ranked(
        tolerance == 0 ? scores : scores.stream().map(score -> relaxed(score, tolerance)).toList());
  }
}
