package io.chaoswarm.engine.best;

import io.chaoswarm.engine.HostScoring;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.problem.Solution;
import java.util.List;

/** Tracks the best of all that a run evaluates: one point, or a front. */
public interface BestTracker {
  /** The first points have been evaluated. */
  void offer(Points points, int count);

  /** These points are about to be overwritten or released. */
  default void beforeChanging(Points points) {}

  /** Counts a batch, and waits for the device if so told, or if the host is far enough ahead. */
  default void pace(boolean wait) {}

  /** Queues reads of what the host lacks, so that they share the wait that is about to come. */
  default void readAlong() {}

  /** An iteration has ended. */
  default void endIteration() {}

  /**
   * Waits for the device and takes in all that was offered, so that the answers below are current.
   */
  void catchUp();

  /** Stops waiting for what a failed device was offered. */
  void giveUp();

  /** After a failure, makes sure that {@link #best} and {@link #front} need the device no more. */
  default void secure(boolean deviceFailed) {}

  /** Takes in points that the host knows, without the device. The run then ends. */
  void salvage(HostScoring batch);

  void state(NamedState state);

  /** Whether it has got better since this was last asked. */
  boolean improved();

  Solution best();

  /** The points that no other beats. Those without a value are left out. */
  List<Solution> front();
}
