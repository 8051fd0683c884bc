package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;

/** The rows of numbers that each point of a {@link Group} has. */
public enum Field {
  POSITION(Group.SWARM),
  SCORES(Group.SWARM),
  VELOCITY(Group.SWARM),
  BEST_POSITION(Group.SWARM),
  BEST_SCORES(Group.SWARM),
  /** A particle's row of a {@link Steering}. */
  STEERING(Group.SWARM),
  TRIAL_POSITION(Group.TRIALS),
  TRIAL_SCORES(Group.TRIALS),
  GUIDE_POSITION(Group.GUIDES),
  /** For each coordinate, the particle that it learns from. */
  EXEMPLAR(Group.PUPILS);

  public final Group group;

  Field(Group group) {
    this.group = group;
  }

  /** How many numbers a point has of it. */
  public int length(Model model) {
    return switch (this) {
      case SCORES, BEST_SCORES, TRIAL_SCORES -> model.columns().count();
      case STEERING -> Steering.COLUMNS;
      default -> model.dimension();
    };
  }
}
