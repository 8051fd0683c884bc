package io.chaoswarm.algorithm;

import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Where a run stands, and its random numbers there. Chaoswarm implements this interface. */
public interface Iteration {
  /** The iteration's number, from 1 like a rule's {@code t}; 0 in {@link Strategy#start}. */
  long number();

  /**
   * The iterations that the budget allows, or 1,000 without one. A run may go on past them. Where
   * iterations vary in size, it is estimated from those so far.
   */
  long planned();

  /**
   * From 0 in the first iteration to 1 in the last one of the budget, and 1 from then on. Where
   * iterations vary in size, it follows the evaluations.
   */
  double progress();

  /** This iteration's random numbers. They depend on nothing but the seed and its number. */
  RandomStream random();

  /**
   * The orbits of points of the unit cube under the method's {@link Setting#map}, each coordinate
   * on its own. Row {@code i * steps + k} is start i after {@code k + 1} steps.
   */
  Rows orbits(double[][] starts, int steps);

  /**
   * Runs a task for each index in [0, count) on the run's threads, and waits for all. To keep
   * results independent of the number of threads, each task must write only its own data and draw
   * only from its own {@link RandomStream}. Tasks may not use the population.
   */
  default void inParallel(int count, IntConsumer task) {
    IntStream.range(0, count).forEach(task);
  }

  /**
   * Records a value of this iteration, under a name of {@link AlgorithmBuilder#logs}. The value is
   * asked for at once, and only if someone watches it, so computing it must change nothing.
   */
  default void log(String name, DoubleSupplier value) {}
}
