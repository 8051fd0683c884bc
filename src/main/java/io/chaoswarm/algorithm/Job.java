package io.chaoswarm.algorithm;

import io.chaoswarm.problem.Bounds;
import java.util.List;
import java.util.Optional;

/**
 * What a method may know of a problem and its budget. It never sees the problem's name or formula.
 * Chaoswarm implements this interface.
 */
public interface Job {
  /** Chooses the size of a population where the user gives none. */
  @FunctionalInterface
  interface Sizing {
    /**
     * Returns the population size. The number of workers affects a method only through this size,
     * so the reported size is enough to reproduce a result.
     *
     * @param usual what {@link AlgorithmBuilder#particles} gives
     * @param workers how many points the objective evaluates at once
     */
    int particles(Job job, Settings settings, int usual, int workers);

    /**
     * The default: with more than four workers, twelve points or more for each, so that few wait.
     */
    static int forWorkers(int usual, int workers) {
      return workers <= 4 ? usual : Math.max(12, (usual + workers - 1) / workers) * workers;
    }
  }

  /**
   * The coordinates of one variable, which lie row by row. A number has one row and one column, and
   * a vector one row.
   */
  record Block(int first, int rows, int columns) {}

  /**
   * The places in {@link #bounds} of a discrete coordinate's values: {@code first + k*step}, for k
   * from 0 to {@code steps}. The objective sees the value of the nearest.
   *
   * @param ordered false for choices among texts, of which none is nearer to one than to another
   */
  record Levels(double first, double step, double steps, boolean ordered) {}

  /** The number of objectives. */
  int objectives();

  /** The variables, in the order of their coordinates. */
  List<Block> blocks();

  /**
   * The levels of a coordinate with steps or choices. Empty for a continuous one, and on a
   * logarithmic or unbounded scale, where the values are unevenly spaced.
   */
  Optional<Levels> levels(int coordinate);

  /** The box that is searched. It is finite, also where a variable has no bound. */
  Bounds bounds();

  /** Whether the problem has constraints. */
  boolean constrained();

  /**
   * Whether some variables are integers, or have steps or choices. Particles move freely all the
   * same, and only the objective and the result see the steps.
   */
  boolean discrete();

  /**
   * The variables' values at a position in {@link #bounds}, as the objective sees them. They differ
   * from it where a variable has steps, choices, a logarithmic scale or an open bound.
   */
  double[] decode(double[] position);

  /** The inverse of {@link #decode}, up to rounding. Values beyond a bound are clamped to it. */
  double[] encode(double[] values);

  /** Whether the same point may give different values. */
  boolean noisy();

  /**
   * The evaluations that the run began with as its limit, or {@link Long#MAX_VALUE} without one. A
   * resumed run may go on past them.
   */
  long budget();
}
