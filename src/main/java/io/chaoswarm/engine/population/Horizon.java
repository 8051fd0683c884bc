package io.chaoswarm.engine.population;

/**
 * How far a run is through its budget.
 *
 * @param planned the iterations that the budget allows, if each has the size that its method states
 * @param budget the evaluations, or {@link Long#MAX_VALUE}
 * @param first the evaluations that the method states for its start
 * @param each the same for an iteration
 */
record Horizon(long planned, long budget, long first, long each) {
  private boolean asStated(long iteration, long evaluations) {
    return budget == Long.MAX_VALUE
        || iteration == 0
        || evaluations == first + (iteration - 1) * each;
  }

  /** Whether the plan is a limit of iterations, and not what follows from the evaluations. */
  private boolean limitsIterations() {
    return (double) planned * (double) each < (double) (budget - first);
  }

  private double meanSize(long iteration, long evaluations) {
    return iteration == 1
        ? (double) each
        : Math.max(1, (double) (evaluations - first) / (double) (iteration - 1));
  }

  /**
   * The run's total iterations, as estimated at the start of an iteration from the evaluations
   * spent so far.
   */
  long iterations(long iteration, long evaluations) {
    if (asStated(iteration, evaluations)) {
      return planned;
    }
    long left =
        (long) Math.ceil((double) (budget - evaluations) / meanSize(iteration, evaluations));
    return Math.min(
        limitsIterations() ? planned : Long.MAX_VALUE, iteration - 1 + Math.max(1, left));
  }

  /** From 0 in the first iteration to 1 in the last. */
  double progress(long iteration, long evaluations) {
    double byIterations = (double) Math.max(0, iteration - 1) / (double) Math.max(1, planned - 1);
    if (iteration <= 1 || asStated(iteration, evaluations)) {
      return Math.min(1, byIterations);
    }
    double beforeLast =
        (double) (budget - first) - Math.max((double) each, meanSize(iteration, evaluations));
    double byEvaluations = Math.max(0, (double) (evaluations - first)) / Math.max(1, beforeLast);
    return Math.min(1, Math.max(limitsIterations() ? byIterations : 0, byEvaluations));
  }
}
