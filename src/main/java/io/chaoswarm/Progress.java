package io.chaoswarm;

import io.chaoswarm.problem.Solution;
import java.time.Duration;

/** A run as it stood after one iteration. It is immutable. */
public final class Progress {
  private final long iterations;
  private final long evaluations;
  private final Duration elapsed;
  private final Solution best;

  Progress(long iterations, long evaluations, Duration elapsed, Solution best) {
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.elapsed = elapsed;
    this.best = best;
  }

  /** The iterations done, which is 0 after the first swarm. */
  public long iterations() {
    return iterations;
  }

  /** The points evaluated. */
  public long evaluations() {
    return evaluations;
  }

  /** The time spent searching. */
  public Duration elapsed() {
    return elapsed;
  }

  /** The best point so far. */
  public Solution best() {
    return best;
  }

  @Override
  public String toString() {
    return "iteration " + iterations + ": " + best;
  }
}
