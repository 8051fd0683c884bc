package io.chaoswarm.engine;

import java.util.function.Supplier;

/**
 * Adds up the time of compiling and allocating. A rule is compiled when it is first applied, and
 * that is no part of the search's time.
 */
public final class SetupClock {
  /** A strategy that compiles without end must still meet its time limit. */
  private static final int MOST_STEPS = 100;

  private volatile long nanos;
  private int steps;

  /** Only the run's own thread calls it. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public <T> T time(Supplier<T> step) {
    long start = System.nanoTime();
    T made = step.get();
    nanos += ++steps <= MOST_STEPS ? System.nanoTime() - start : 0;
    return made;
  }

  /** Any thread may ask. */
  public long nanos() {
    return nanos;
  }
}
