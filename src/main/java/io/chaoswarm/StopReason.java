package io.chaoswarm;

/** Why a run ended. */
public enum StopReason {
  /** It did its iterations. */
  ITERATIONS,
  /** It spent its evaluations. */
  EVALUATIONS,
  /** Its time was up. */
  TIME,
  /** A feasible point reached the target. */
  TARGET,
  /** The best point did not improve for too many iterations. */
  STALL,
  /** The condition of {@link Stop#when} held. */
  CONDITION,
  /** It was cancelled, or its thread was interrupted. */
  INTERRUPTED,
  /** It failed; see {@link RunFailedException}. */
  FAILED,
  /**
   * It had no budget, and the method ended it: {@code auto} does once the best point no longer
   * improves, or at a limit of its own.
   */
  SETTLED
}
