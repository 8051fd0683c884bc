package io.chaoswarm.algorithm;

/**
 * The Pareto front so far: of all evaluated points, those that no other dominates, cut down to a
 * capacity. A rule reads a member's position as {@code archive[a]}. Chaoswarm implements this
 * interface.
 *
 * <p>It takes in new points whenever it is read here, and at the end of each iteration. In between,
 * the members keep their indices. While no point is feasible it holds the one of least violation,
 * so after the first evaluation it is never empty.
 */
public interface Archive {
  /** The number of members. */
  int size();

  /** A row of minimised objective values for each member, in rising order of the first. */
  double[][] objectives();

  /** The position of a member. */
  double[] position(int member);
}
