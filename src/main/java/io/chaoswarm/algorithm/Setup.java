package io.chaoswarm.algorithm;

import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.problem.Bounds;

/**
 * What a strategy may know of its run, and what it can ask for while it is made. It never sees the
 * problem's name or formula. Chaoswarm implements this interface.
 */
public interface Setup {
  /** The values of the method's settings. */
  Settings settings();

  /** The size of the population. */
  int particles();

  /** The box that is searched. */
  Bounds bounds();

  /** Whether the problem has constraints. */
  boolean constrained();

  /**
   * Whether some variables are integers or have steps. Particles move freely all the same, and only
   * the objective and the result see the steps.
   */
  boolean discrete();

  /**
   * So many new, independent orbits of the method's {@link Setting#map}, which are saved for it.
   */
  ChaoticSequences chaos(int count);

  /**
   * Sets up the archive of a method for several objectives. Without this call it holds 100 points,
   * by {@link Truncation#crowding}.
   */
  Archive archive(int capacity, Truncation truncation);
}
