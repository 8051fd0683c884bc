package io.chaoswarm.run;

import org.jspecify.annotations.Nullable;

/** The objective, a listener, the device or the last checkpoint failed, and the run has ended. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient RunResult result;
  private final double @Nullable [] point;

  RunFailure(
      String message, @Nullable Throwable cause, RunResult result, double @Nullable [] point) {
    super(message, cause);
    this.result = result;
    this.point = point;
  }

  public RunResult result() {
    return result;
  }

  /** The point that the objective failed on, or the best that a failing listener heard of. */
  public double @Nullable [] point() {
    return point;
  }
}
