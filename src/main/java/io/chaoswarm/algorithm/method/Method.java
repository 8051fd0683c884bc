package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.support.Ledger;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * A way to search.
 *
 * @param particles the size of its swarm, unless the user chooses
 */
public record Method(
    String name,
    String summary,
    List<Setting> settings,
    ToIntFunction<Settings> particles,
    Sizing sizing,
    Starter starter) {
  /** One run of a method. */
  public interface Search {
    /** Places and evaluates the first swarm. */
    void begin();

    /** Does the iteration with this number, counted from 0. */
    void step(long iteration);

    /** Saves or loads all that lasts from one iteration to the next. */
    void keep(Ledger ledger);

    /** Whether it can tell when to end, where the user gives no budget. */
    default boolean settles() {
      return false;
    }

    /** Whether going on has stopped paying. */
    default boolean settled() {
      return false;
    }

    /** Those of its stages that have run, if it has any. */
    default List<Account> accounts() {
      return List.of();
    }
  }

  /** What a stage has done. */
  public record Account(String name, long evaluations, int starts, boolean foundBest) {}

  /** Tells what a swarm of some size needs. */
  @FunctionalInterface
  public interface Sizing {
    Demand demand(Settings settings, int particles);
  }

  /** Sets a run up, without evaluating anything. */
  @FunctionalInterface
  public interface Starter {
    Search search(Swarm swarm, Settings settings, Plan plan);
  }

  /**
   * What a method may know of its run.
   *
   * @param iterations the planned number, which schedules are stretched over
   */
  public record Plan(long seed, long iterations) {
    /** From 0 in the first iteration to 1 in the last, and 1 from then on. */
    double shareDone(long iteration) {
      return Math.min(1, (double) iteration / (double) Math.max(1, iterations - 1));
    }

    /** An iteration's random numbers; those of the first swarm are iteration -1's. */
    Dice dice(long iteration) {
      return new Dice(seed, Threefry.Purpose.METHOD, iteration + 1);
    }

    /** What starts the chaotic streams of one use. A method numbers its uses. */
    Dice chaos(long use) {
      return new Dice(seed, Threefry.Purpose.CHAOS, use);
    }
  }
}
