package io.chaoswarm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The objective, a listener or the device failed during a run. The best so far is kept. */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Result result;
  private final double @Nullable [] point;

  RunFailedException(
      String message, @Nullable Throwable cause, Result result, double @Nullable [] point) {
    super(message, cause);
    this.result = result;
    this.point = point;
  }

  /** The run up to the failure. */
  public Result result() {
    return result;
  }

  /**
   * A copy of the point that the objective failed on, or the best that a failing listener heard of.
   */
  public Optional<double[]> point() {
    return Optional.ofNullable(point).map(double[]::clone);
  }
}
