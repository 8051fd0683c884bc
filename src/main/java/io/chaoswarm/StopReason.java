package io.chaoswarm;

/** Why a run ended. */
public enum StopReason {
  /** The limit of iterations was reached. */
  ITERATIONS,
  /** The budget of evaluations was spent. */
  EVALUATIONS,
  /** The time limit was reached. */
  TIME,
  /** A feasible point reached the target. */
  TARGET,
  /** The best point did not improve for too many iterations. */
  STALL,
  /** The condition of {@link Stop#when} held. */
  CONDITION,
  /** The run was cancelled, or its thread was interrupted. */
  INTERRUPTED,
  /** The run failed; see {@link RunFailedException}. */
  FAILED,
  /**
   * The run had no budget, and the method ended it. {@code auto} does so once the best point no
   * longer improves, or at a limit of its own.
   */
  SETTLED
}
