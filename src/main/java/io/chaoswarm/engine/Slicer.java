package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import java.util.function.BooleanSupplier;

/**
 * Cuts the evaluation of a costly objective into short launches, down to one tile each. A display's
 * watchdog then leaves them alone, and a run can end between them.
 */
final class Slicer {
  private static final long AIM_NANOS = 100_000_000;

  /** Primitive operations that even a slow device does within the aim. */
  private static final double SURELY_QUICK = 2e8;

  /** The cost of code may change as the swarm moves, so every so many batches one is timed. */
  private static final int RETIMED_EVERY = 32;

  private final Backend backend;
  private final boolean costKnown;
  private long tiles;
  private long ceiling;

  /** The time of one tile, which a parallel device takes for many too. */
  private long leastNanos;

  private long batches;

  Slicer(Model model, Backend backend) {
    this.backend = backend;
    ceiling = backend.tilesAtOnce();
    costKnown = model.objective() instanceof Objective.Formulas;
    tiles =
        model.objective() instanceof Objective.Formulas formulas
            ? (long) Math.max(1, SURELY_QUICK / (1 + formulas.program().cost()) / backend.tile())
            : 1;
  }

  /** Whether the next batch may go in one launch, untimed. */
  boolean inOneLaunch(int count) {
    return count <= tiles * backend.tile() && (costKnown || ++batches % RETIMED_EVERY != 0);
  }

  /** Evaluates a group's first points while it may go on, and returns how many that were. */
  int evaluate(Group group, int count, BooleanSupplier ending) {
    backend.finish();
    int done = 0;
    do {
      int end = (int) Math.min(count, done + tiles * backend.tile());
      long start = System.nanoTime();
      backend.evaluate(group, done, end);
      backend.finish();
      adapt(System.nanoTime() - start, end - done == tiles * backend.tile());
      done = end;
    } while (done < count && !ending.getAsBoolean());
    return done;
  }

  private void adapt(long nanos, boolean full) {
    leastNanos = tiles == 1 ? nanos : leastNanos;
    if (nanos > Math.max(2 * AIM_NANOS, 3 * leastNanos / 2) && tiles > 1) {
      tiles /= 2;
      ceiling = tiles;
    } else if (full && (nanos < AIM_NANOS / 2 || (nanos < 5 * leastNanos / 4 && tiles < ceiling))) {
      tiles *= 2;
    }
  }
}
