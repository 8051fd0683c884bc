package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.support.Numbers;

/** How many trips a loop of a rule has, which the host works out for each launch. */
public record Trips(Expr count, Reference place) {
  /** Single precision counts exactly up to here. */
  private static final int MOST = 1 << 24;

  /** Refuses a count that is too large, or is not a number. */
  public void check(double value) {
    if (!(value <= MOST)) {
      throw place.mistake(
          "this loop would have "
              + Numbers.exact(value)
              + " terms, but the limit is "
              + Numbers.grouped(MOST));
    }
  }
}
