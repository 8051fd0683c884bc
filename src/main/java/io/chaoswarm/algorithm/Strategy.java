package io.chaoswarm.algorithm;

import java.util.List;
import java.util.Optional;

/**
 * One run of a search method: host code that applies {@link Rule}s to a {@link Population}, and
 * holds what lasts between iterations. Budgets, stop rules, listeners and devices are not its
 * concern.
 *
 * <pre>{@code
 * Strategy drift = (swarm, now) -> swarm.update(Rule.step("x = x + 2*rand()*(g - x)"));
 * }</pre>
 *
 * <p>One seed gives one answer on every device if it takes its random numbers from {@link
 * Iteration#random} and its functions, such as {@code exp}, from {@link StrictMath}.
 */
@FunctionalInterface
public interface Strategy extends Stateful {
  /** Makes the strategy of one run. It is called again, with the same set-up, for a resume. */
  @FunctionalInterface
  interface Factory {
    Strategy create(Setup setup);
  }

  /** A strategy that can tell when to end, where the user gives no budget. */
  interface Settling extends Strategy {
    /** Whether to end, since further iterations are unlikely to improve the best point. */
    boolean settled(Population population);

    /**
     * Whether it ends only at a limit of its own, while it may still be gaining. The run then
     * reports a limit of evaluations, and not that it has settled.
     */
    default boolean gaveUp(Population population) {
      return false;
    }

    /** Why it has settled, as a phrase for the run's report. */
    default String whySettled(Population population) {
      return "converged";
    }
  }

  /**
   * What one of several searches within a strategy has done.
   *
   * @param name what results and JSON call it
   * @param method the field's term for it, which text shows beside the name if they differ
   * @param starts how often it started afresh, the first time included
   * @param foundBest whether the last gain was its own
   */
  record Stage(String name, String method, long evaluations, int starts, boolean foundBest) {}

  /** Places and evaluates the first population, by default uniformly in the box and at rest. */
  default void start(Population population, Iteration now) {
    population.scatter();
  }

  /** Does one iteration. */
  void step(Population population, Iteration now);

  /**
   * Names each field that lasts from one iteration to the next. The population, the archive and
   * chaotic sequences are saved without that.
   */
  @Override
  default void state(State state) {}

  /**
   * For a noisy objective, the point that the strategy believes best, which the run re-evaluates at
   * its end. If empty, the run takes the point with the lowest value, which is usually just the
   * luckiest.
   */
  default Optional<double[]> recommendation() {
    return Optional.empty();
  }

  /** The stages that the result reports, if the strategy has any. */
  default List<Stage> stages() {
    return List.of();
  }

  /**
   * The groups of variables that it has found to interact, which the result reports. Each lists its
   * coordinates, from 0.
   */
  default List<List<Integer>> groups() {
    return List.of();
  }
}
