package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;

/** The rows of numbers that each particle has. */
public enum Field {
  POSITION,
  VELOCITY,
  BEST_POSITION,
  SCORES,
  BEST_SCORES;

  /** How many numbers a particle has of it. */
  public int length(Model model) {
    return this == SCORES || this == BEST_SCORES ? model.columns().count() : model.dimension();
  }
}
