package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;

/** Tells a real improvement from a negligible one. */
public final class Gains {
  private Gains() {}

  /** Whether a score is better than another by more than rounding could explain. */
  public static boolean beyondRounding(Score score, Score rival) {
    return beyond(1e-12, score, rival);
  }

  /** Whether a score beats a rival by enough to count as progress: a relative 1e-6. */
  public static boolean clear(Score score, Score rival) {
    return beyond(1e-6, score, rival);
  }

  /**
   * Whether a score beats a rival by more than a relative {@code share}: in violation if their
   * violations differ, and otherwise in value.
   */
  public static boolean beyond(double share, Score score, Score rival) {
    return score.beats(rival)
        && !(score.violation() == rival.violation()
            ? rival.value() - score.value() <= share * Math.abs(score.value())
            : rival.violation() - score.violation() <= share * score.violation());
  }
}
