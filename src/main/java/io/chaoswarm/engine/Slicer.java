package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import java.util.function.BooleanSupplier;

/**
 * Cuts the evaluation of a costly objective into short launches, down to one tile each. A display's
 * watchdog then leaves them alone, and a run can end between them.
 */
final class Slicer {
  /** Primitive operations that even a slow device does in a tenth of a second. */
  private static final double SURELY_QUICK = 2e8;

  /** The cost of code may change as the swarm moves, so one batch in this many is timed again. */
  private static final int RETIMED_EVERY = 32;

  private final Backend backend;
  private final boolean costKnown;
  private final SliceSize size;
  private long batches;

  Slicer(Model model, Backend backend) {
    this.backend = backend;
    costKnown = model.objective() instanceof Objective.Formulas;
    long surelyQuick =
        model.objective() instanceof Objective.Formulas formulas
            ? (long)
                Math.max(
                    1,
                    SURELY_QUICK
                        / (1 + formulas.program().cost())
                        / backend.traits().tile()
                        / backend.traits().sharers())
            : 1;
    size = new SliceSize(surelyQuick, backend.traits().tilesAtOnce());
  }

  /** Whether the next batch may go in one launch, untimed. */
  boolean inOneLaunch(int count) {
    return count <= size.tiles() * backend.traits().tile()
        && (costKnown || ++batches % RETIMED_EVERY != 0);
  }

  /** Evaluates the first points while it may go on, and returns how many that were. */
  int evaluate(Points points, int count, BooleanSupplier ending) {
    backend.finish();
    int done = 0;
    do {
      int end = (int) Math.min(count, done + size.next() * backend.traits().tile());
      long start = System.nanoTime();
      backend.run(Pass.of(points, done, end));
      backend.finish();
      size.record((end - done - 1) / backend.traits().tile() + 1, System.nanoTime() - start);
      done = end;
    } while (done < count && !ending.getAsBoolean());
    return done;
  }
}
