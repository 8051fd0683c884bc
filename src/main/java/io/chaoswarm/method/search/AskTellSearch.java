package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;

/** A search that only proposes points and hears their scores, so several can share one batch. */
public interface AskTellSearch extends Search {
  /** Adds its next points to a round, at least one. */
  void ask(Round round);

  /** Whether it can use any number of points, and so goes last to fill a round. */
  default boolean fills() {
    return false;
  }

  /** Whether its step needs another round. An iteration never ends before that. */
  default boolean pending() {
    return false;
  }

  @Override
  default void step(Population swarm, Iteration now) {
    do {
      Round round = new Round(swarm, now);
      ask(round);
      round.evaluate();
    } while (pending() && !swarm.exhausted());
  }
}
