package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;

/** Tells when a search has converged, or will plainly end behind the best point. */
final class Stagnation implements Stateful {
  private static final double ROUNDING = 1e-14;
  private static final double HOPELESS = 1e-3;

  private int window;
  private int patience;
  private Score best = Score.NONE;
  private long sinceBest;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private int seen;

  /** {@code window} and {@code patience} are counted in generations. */
  Stagnation(int window, int patience) {
    this.window = window;
    this.patience = patience;
  }

  /** Records a generation's best and middling scores, and returns whether the search should end. */
  boolean reached(Score first, Score middling, Score leader) {
    sinceBest = first.beats(best) ? 0 : sinceBest + 1;
    best = sinceBest == 0 ? first : best;
    lowest = Math.min(lowest, Math.min(first.value(), middling.value()));
    highest = Math.max(highest, Math.max(first.value(), middling.value()));
    if (++seen < window) {
      return false;
    }
    double behind = best.violation() == 0 && leader.violation() == 0 ? lowest - leader.value() : 0;
    boolean flat =
        middling.violation() == 0
            && highest - lowest <= Math.max(ROUNDING * Math.abs(lowest), HOPELESS * behind);
    seen = 0;
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    return flat || sinceBest > patience;
  }

  @Override
  public void state(State state) {
    window = state.count("window", window);
    patience = state.count("patience", patience);
    best = state.score("best", best);
    sinceBest = state.count("since best", sinceBest);
    lowest = state.number("lowest", lowest);
    highest = state.number("highest", highest);
    seen = state.count("seen", seen);
  }
}
