package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Routine;
import io.chaoswarm.support.RecentlyUsed;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stage in scalar and in vector code. Vector code is a hundred times slower than scalar code
 * until the JIT compiler has optimised it, so it gets a small share of the calls until it wins.
 * Runs share stages, and with them that warm-up. Threads race on the timings, which is harmless.
 */
final class CompiledStage {
  /** A run that spends less than this in a stage would end before the warm-up pays. */
  private static final long NANOS_BEFORE_TRIAL = 40_000_000;

  private static final long NANOS_BEFORE_GIVING_UP = 10_000_000_000L;
  private static final int CALLS_PER_SAMPLE = 16;
  private static final int WINS_NEEDED = 8;
  private static final int EMPTY_CALLS_PER_TRIAL = 100;

  private static final RecentlyUsed<List<Object>, CompiledStage> CACHE =
      new RecentlyUsed<>(512, dropped -> {});

  private final Stage scalar;
  private final OnDemand vector;
  private final OnDemand single;
  private volatile boolean vectorWon;

  private long scalarNanos;
  private long trialNanos;
  private float fastestScalarRow = Float.MAX_VALUE;
  private int wins;

  private CompiledStage(StagePlan plan) {
    byte[] scalarClass = StageWriter.write(plan, StageWriter.Form.SCALAR);
    scalar = define(scalarClass);
    vector = new OnDemand(StageWriter.write(plan, StageWriter.Form.VECTOR));
    single =
        new OnDemand(
            plan.slowRoutines().length == 0
                ? scalarClass
                : StageWriter.write(plan, StageWriter.Form.SINGLE));
  }

  static Step compile(StagePlan plan, Vectors vectors) {
    List<Object> shape = plan.shape();
    CompiledStage stage;
    synchronized (CACHE) {
      stage = CACHE.get(shape, key -> new CompiledStage(plan));
    }
    Routine[] slow = plan.slowRoutines();
    return (frame, rows) -> stage.run(frame, slow, rows, vectors);
  }

  private static Stage define(byte[] bytes) {
    try {
      return (Stage)
          MethodHandles.lookup()
              .defineHiddenClass(bytes, true)
              .lookupClass()
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void run(Frame frame, Routine[] slow, int rows, Vectors vectors) {
    if (vectors == Vectors.ALWAYS || (vectors == Vectors.WHEN_FASTER && vectorWon)) {
      runVector(frame, slow, rows);
    } else if (vectors == Vectors.WHEN_FASTER
        && frame.samples()
        && trialNanos < NANOS_BEFORE_GIVING_UP) {
      runTimed(frame, slow, rows);
    } else {
      scalar.run(frame, slow, 0, rows * Frame.LANES);
    }
  }

  private void runVector(Frame frame, Routine[] slow, int rows) {
    int cells = rows * Frame.LANES;
    int done = vector.stage().run(frame, slow, 0, cells);
    if (done < cells) {
      single.stage().run(frame, slow, done, cells);
    }
  }

  private void runTimed(Frame frame, Routine[] slow, int rows) {
    long start = System.nanoTime();
    if (scalarNanos - NANOS_BEFORE_TRIAL > trialNanos) {
      runVector(frame, slow, rows);
      long nanos = System.nanoTime() - start;

      wins = (float) nanos / (float) rows < fastestScalarRow ? wins + 1 : 0;
      if (wins >= WINS_NEEDED) {
        vectorWon = true;
      }
      // Calls count toward the JIT compiler's threshold, and empty ones cost next to nothing.
      for (int call = 0; wins == 0 && call < EMPTY_CALLS_PER_TRIAL; call++) {
        runVector(frame, slow, 0);
      }
      trialNanos += System.nanoTime() - start;
    } else {
      scalar.run(frame, slow, 0, rows * Frame.LANES);
      long nanos = System.nanoTime() - start;
      scalarNanos += nanos * CALLS_PER_SAMPLE;
      fastestScalarRow = Math.min(fastestScalarRow, (float) nanos / (float) rows);
    }
  }

  /** A class that is defined when it is first run, which in a short run is never. */
  private static final class OnDemand {
    private final byte[] bytes;
    private volatile @Nullable Stage defined;

    OnDemand(byte[] bytes) {
      this.bytes = bytes;
    }

    Stage stage() {
      Stage known = defined;
      return known == null ? defineOnce() : known;
    }

    private synchronized Stage defineOnce() {
      Stage known = defined;
      if (known == null) {
        known = define(bytes);
        defined = known;
      }
      return known;
    }
  }
}
