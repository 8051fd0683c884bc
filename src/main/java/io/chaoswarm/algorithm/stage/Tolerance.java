package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Score;
import java.util.Arrays;
import java.util.List;

/**
 * Forgives small violations while few points are feasible, so that a search can follow a thin
 * region.
 */
final class Tolerance {
  private Tolerance() {}

  /** The violation that a share of the scores keep to. */
  static double keptBy(double share, List<Score> scores) {
    double[] violations = new double[scores.size()];
    Arrays.setAll(violations, i -> scores.get(i).violation());
    Arrays.sort(violations);
    double kept = violations[(int) (share * violations.length)];
    return Double.isFinite(kept) ? kept : 0;
  }

  static Score relaxed(Score score, double tolerance) {
    return score.violation() <= tolerance ? new Score(0, score.value()) : score;
  }

  static int[] ranked(List<Score> scores, double tolerance) {
    return Score.ranked(
        tolerance == 0 ? scores : scores.stream().map(score -> relaxed(score, tolerance)).toList());
  }
}
