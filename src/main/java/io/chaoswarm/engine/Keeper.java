package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Ledger;
import java.util.List;
import java.util.function.IntFunction;

/** Keeps the best of all that a swarm evaluates: one point, or a front. */
public interface Keeper {
  /** A group's first points have been evaluated. */
  void offer(Group group, int count);

  /** Personal bests have been kept, after the first so many particles were evaluated. */
  void offerKept(int evaluated);

  /** Counts a batch, and waits for the device if so told, or if the host is far enough ahead. */
  void pace(boolean wait);

  /**
   * Waits for the device and takes in all that was offered, so that the answers below are up to
   * date.
   */
  void catchUp();

  /** Stops waiting for what a failed device was offered. */
  void giveUp();

  /** Takes in points that the host knows, without the device. The run then ends. */
  void salvage(int count, IntFunction<double[]> scores, IntFunction<double[]> positions);

  void keep(Ledger ledger);

  /** Whether it has got better since this was last asked. */
  boolean improved();

  Solution best();

  /** The points that no other beats. Those without a value are left out. */
  List<Solution> front();
}
