package io.chaoswarm.engine.java;

import java.util.function.LongSupplier;

/**
 * Decides which form of a stage does a call's rows, while the JIT compiler works on both.
 *
 * <p>Vector code is a hundred times slower than scalar code until it is optimised. Until then it
 * allocates every vector, and afterwards none. So its allocations tell when to switch, and no clock
 * is read. Threads race on the counts, which is harmless.
 */
final class WarmUp {
  /** One form's code, for the rows from one to before another. */
  @FunctionalInterface
  interface Form {
    void run(Frame frame, StagePlan plan, int first, int end);
  }

  /** HotSpot counts calls, so a new stage takes each of its first rows in a call of its own. */
  static final int YOUNG_ROWS = 8000;

  /** A run that computes fewer operations for a row would end before vector code pays. */
  static final long WORK_BEFORE_TRIALS = 10_000_000;

  /**
   * HotSpot optimises a method after some thousands of calls. Unoptimised, so many rows would take
   * half a second for each stage, so a trial adds calls without any.
   */
  private static final int EMPTY_CALLS = 512;

  /** The rows between trials grow by so many with each. */
  private static final int BACK_OFF = 8;

  /** A branch that is taken for the first time makes HotSpot discard the optimised code. */
  static final int ROWS_BETWEEN_CHECKS = 1024;

  private final Form scalar;
  private final Form vector;
  private final LongSupplier allocated;
  private int youngRows = YOUNG_ROWS;
  private long untilTrial;
  private int trials;
  private boolean optimised;

  /** The supplier gives the bytes that the calling thread has allocated. */
  WarmUp(Form scalar, Form vector, int operations, LongSupplier allocated) {
    this.scalar = scalar;
    this.vector = vector;
    this.allocated = allocated;
    untilTrial = WORK_BEFORE_TRIALS / Math.max(1, operations);
  }

  /**
   * Where there is no vector code. Returns true once, at the moment when it would have been tried.
   */
  boolean runWithoutVectors(Frame frame, StagePlan plan, int rows) {
    runScalar(frame, plan, 0, rows);
    return untilTrial > 0 && (untilTrial -= rows) <= 0;
  }

  private void runScalar(Frame frame, StagePlan plan, int first, int end) {
    int row = first;
    for (; youngRows > 0 && row < end - 1; row++) {
      scalar.run(frame, plan, row, row + 1);
    }
    if (youngRows > 0) {
      youngRows -= end - first;
    }
    scalar.run(frame, plan, row, end);
  }

  void run(Frame frame, StagePlan plan, int rows) {
    if (optimised) {
      if (frame.passes(rows, ROWS_BETWEEN_CHECKS)) {
        // Written only on a change, since every write takes the cache line from the other threads.
        if (!isOptimised(frame, plan, rows)) {
          optimised = false;
          trials = 0;
        }
      } else {
        vector.run(frame, plan, 0, rows);
      }
    } else if ((untilTrial -= rows) <= 0) {
      // Ever rarer trials cost little where the code is never optimised, as under some JVM flags.
      untilTrial = (long) BACK_OFF * ++trials;
      for (int call = 0; call < EMPTY_CALLS; call++) {
        vector.run(frame, plan, 0, 0);
      }
      optimised = isOptimised(frame, plan, 1);

      runScalar(frame, plan, 1, rows);
    } else {
      runScalar(frame, plan, 0, rows);
    }
  }

  /** Does the first rows in vector code. */
  private boolean isOptimised(Frame frame, StagePlan plan, int rows) {
    long before = allocated.getAsLong();
    vector.run(frame, plan, 0, rows);
    return before >= 0 && allocated.getAsLong() == before;
  }
}
