package io.chaoswarm.algorithm;

import java.util.List;

/**
 * The particles of a run, which stay on the device. Each has a position, a score, a velocity and a
 * personal best. Whatever is evaluated through it counts towards the budget and may become the best
 * point, so none is ever lost. Chaoswarm implements this interface.
 *
 * <p>Once the budget is spent or the run is cancelled, calls still return, but evaluate nothing and
 * give {@link Score#NONE}.
 */
public interface Population {
  /** The number of particles. */
  int size();

  /** Puts all particles at rest at uniformly random points, and evaluates them. */
  void scatter();

  /**
   * Starts particles afresh where a rule puts them: at rest, and with that point as their personal
   * best. Memories keep their values unless the rule assigns them. The first call must place them
   * all, and the problem's own starting points then take the first places.
   */
  void scatter(Rule rule);

  /**
   * Applies rules in order, then evaluates the particles that any of them gave an {@code x}, and
   * updates their personal bests. In all of them {@code x[a]} and {@code mean(x)} are of the
   * positions before the call.
   */
  void update(Rule... rules);

  /**
   * Makes points with rules and evaluates them, while the particles stay as they are. The first
   * rule must give every candidate an {@code x}, or several must share them out by {@link Rule#on}.
   * There may be more candidates than particles, unless such a rule reads {@code x}, {@code v},
   * {@code p}, {@code f} or {@code rank} without an index, or calls {@code other()}, which
   * candidate k takes from particle k. Where the rules assign {@code v} or a memory, each candidate
   * has its own, which starts as that of particle k and which {@link #replace} hands on.
   *
   * @return their scores
   */
  List<Score> tryCandidates(int count, Rule... rules);

  /**
   * Moves {@code particles[k]} to {@code candidates[k]} of the last {@link #tryCandidates}, without
   * evaluating again, and updates its personal best. It must come before the next evaluation, and
   * in the same iteration. A candidate that the budget left unevaluated replaces nobody.
   */
  void replace(int[] particles, int[] candidates);

  /**
   * Shrinks the population to these particles, which get the indices from 0 on in this order. They
   * keep their scores, velocities, personal bests and memories.
   */
  default void keep(int... particles) {
    throw new UnsupportedOperationException("this population cannot shrink");
  }

  /**
   * The constraints' values of the last {@link #tryCandidates}, a row for each candidate in [first,
   * end). A constraint holds where its value is at most 0, and an equality's value is the distance
   * between its sides less the tolerance. It must come before the next evaluation.
   */
  double[][] constraints(int first, int end);

  /** The score of each particle's present position. */
  List<Score> scores();

  /** The score of each particle's personal best. */
  List<Score> personalBestScores();

  /** The positions of some particles. Only these rows are copied from the device. */
  double[][] positions(int... particles);

  /** The best score of the whole run, which has one objective. */
  Score bestScore();

  /** The point with that score, which rules know as {@code g}. */
  double[] bestPosition();

  /** The number of evaluations in the whole run so far. */
  long evaluations();

  /** Whether a batch has been cut short, so that the run ends after this iteration. */
  boolean exhausted();

  /**
   * A further population of the same run, for several swarms or for restarts with a larger one. It
   * shares the budget, the best point and the archive. The same name and size give the same one
   * again, also after a resume; another size replaces it by one that must be scattered first.
   */
  Population subpopulation(String name, int size);
}
