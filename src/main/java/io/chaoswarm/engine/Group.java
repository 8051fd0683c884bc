package io.chaoswarm.engine;

import java.util.Arrays;
import java.util.List;

/** The sets of points that a back end holds. */
public enum Group {
  SWARM,
  /** Candidates, which are evaluated without disturbing the swarm. */
  TRIALS,
  /** Points that the host has chosen, for particles to follow or to copy. */
  GUIDES,
  /** The particles again, for a method that gives them {@link Lessons}. */
  PUPILS;

  /** Its fields. Those that all groups have come first, so one objective can score any. */
  public List<Field> fields() {
    return Arrays.stream(Field.values()).filter(field -> field.group == this).toList();
  }

  public Field position() {
    return switch (this) {
      case SWARM -> Field.POSITION;
      case TRIALS -> Field.TRIAL_POSITION;
      case GUIDES, PUPILS -> Field.GUIDE_POSITION;
    };
  }

  public Field scores() {
    return switch (this) {
      case SWARM -> Field.SCORES;
      case TRIALS -> Field.TRIAL_SCORES;
      case GUIDES, PUPILS -> throw new IllegalStateException("guides are never scored");
    };
  }
}
