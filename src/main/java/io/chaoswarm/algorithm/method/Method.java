package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Swarm;
import java.util.List;

/** A way to search. */
public interface Method {
  /** One run of a method. */
  interface Search {
    /** Places and evaluates the first swarm. */
    void begin();

    /** Does the iteration with this number, counted from 0. */
    void step(long iteration);
  }

  /**
   * What a method may know of its run.
   *
   * @param iterations the planned number, which schedules are stretched over
   */
  record Plan(long seed, long iterations) {}

  String name();

  String summary();

  List<Setting> settings();

  int defaultParticles();

  Search search(Swarm swarm, Settings settings, Plan plan);
}
