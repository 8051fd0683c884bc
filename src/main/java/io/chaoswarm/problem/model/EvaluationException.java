package io.chaoswarm.problem.model;

import org.jspecify.annotations.Nullable;

/** The user's objective failed. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final double @Nullable [] point;

  public EvaluationException(String message, double @Nullable [] point, @Nullable Throwable cause) {
    super(message, cause);
    this.point = point;
  }

  /** The point it failed on, where that is known. */
  public double @Nullable [] point() {
    return point;
  }
}
