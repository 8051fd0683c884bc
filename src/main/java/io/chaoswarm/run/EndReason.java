package io.chaoswarm.run;

/** Why a run ended. The public {@code StopReason} has a constant of each name, and explains it. */
public enum EndReason {
  ITERATIONS,
  EVALUATIONS,
  TIME,
  TARGET,
  STALL,
  CONDITION,
  INTERRUPTED,
  FAILED,
  SETTLED
}
