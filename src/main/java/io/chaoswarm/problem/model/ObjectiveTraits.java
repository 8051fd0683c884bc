package io.chaoswarm.problem.model;

import io.chaoswarm.support.Numbers;

/**
 * How an objective behaves, as its user has stated.
 *
 * @param noisy whether the same point may give different values
 * @param skipsFailures whether a crash fails its point alone, and not the run
 * @param workers how many points it evaluates at once
 */
public record ObjectiveTraits(boolean noisy, boolean skipsFailures, int workers) {
  public static final ObjectiveTraits USUAL = new ObjectiveTraits(false, false, 1);
  public static final int MOST_WORKERS = 1024;

  public ObjectiveTraits asNoisy() {
    return new ObjectiveTraits(true, skipsFailures, workers);
  }

  public ObjectiveTraits skippingFailures() {
    return new ObjectiveTraits(noisy, true, workers);
  }

  public ObjectiveTraits withWorkers(int count) {
    Numbers.checkCount("workers", count, MOST_WORKERS);
    return new ObjectiveTraits(noisy, skipsFailures, count);
  }
}
