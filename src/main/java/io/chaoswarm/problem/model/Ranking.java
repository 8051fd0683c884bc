package io.chaoswarm.problem.model;

/** The one order of scores, which kernels/rank.cl repeats. */
public final class Ranking {
  private Ranking() {}

  /** Less violation wins, then the lower value. NaN in either loses to everything. */
  public static boolean beats(
      double violation, double value, double rivalViolation, double rivalValue) {
    return scored(violation, value)
        && (!scored(rivalViolation, rivalValue)
            || violation < rivalViolation
            || (violation == rivalViolation && value < rivalValue));
  }

  public static boolean scored(double violation, double value) {
    return !Double.isNaN(violation) && !Double.isNaN(value);
  }
}
