package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Routine;
import io.chaoswarm.support.RecentlyUsed;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stage in scalar and in vector code. Vector code is a hundred times slower than scalar code
 * until the JIT compiler has optimised it, so it gets a small share of the calls until it wins.
 * Runs share stages, and with them that warm-up. Threads race on the timings, which is harmless.
 *
 * <p>HotSpot inlines a method's first 18,000 nodes as it parses, and the rest later. If that
 * boundary falls inside a change between numbers and bits, the change allocates its vectors, and
 * the stage is several times slower. No count of ours predicts that, so a long run also tries the
 * same code with the boundary shifted, unless the winner allocates nothing.
 */
final class CompiledStage {
  /** A run that spends less than this in a stage would end before the warm-up pays. */
  private static final long NANOS_BEFORE_TRIAL = 40_000_000;

  private static final long NANOS_BEFORE_SHIFTED_TRIAL = 600_000_000;
  private static final long NANOS_BEFORE_GIVING_UP = 3_000_000_000L;

  /** A smaller stage does not reach the boundary. */
  private static final int FEWEST_TO_SHIFT = 24;

  private static final int CALLS_PER_SAMPLE = 16;
  private static final int WORK_PER_TRIAL = 2;
  private static final int EMPTY_CALLS = 100;
  private static final long NANOS_BEFORE_HURRYING = 2_000_000;
  private static final int MOST_HURRIES = 60;
  private static final float NANOS_OF_A_CALL = 500;
  private static final int WINS_NEEDED = 8;
  private static final int MOST_LOSSES = 256;
  private static final RecentlyUsed<List<Object>, CompiledStage> CACHE =
      new RecentlyUsed<>(512, dropped -> {});

  private final Stage scalar;
  private final OnDemand single;
  private final Challenger[] challengers;
  private volatile @Nullable OnDemand winner;
  private volatile boolean decided;
  private long workNanos;
  private int hurries;
  private float fastestRow = Float.MAX_VALUE;

  private CompiledStage(StagePlan plan) {
    byte[] scalarClass = StageWriter.write(plan, StageWriter.Form.SCALAR);
    scalar = define(scalarClass);
    single =
        new OnDemand(
            plan.slowRoutines().length == 0
                ? scalarClass
                : StageWriter.write(plan, StageWriter.Form.SINGLE));
    Challenger vector =
        new Challenger(StageWriter.write(plan, StageWriter.Form.VECTOR), NANOS_BEFORE_TRIAL);
    challengers =
        plan.operations.size() < FEWEST_TO_SHIFT
            ? new Challenger[] {vector}
            : new Challenger[] {
              vector,
              new Challenger(
                  StageWriter.write(plan, StageWriter.Form.SHIFTED_VECTOR),
                  NANOS_BEFORE_SHIFTED_TRIAL)
            };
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
    if (vectors == Vectors.WHEN_FASTER && !decided && frame.samples()) {
      runTimed(frame, slow, rows);
    } else {
      OnDemand code =
          switch (vectors) {
            case ALWAYS -> challengers[challengers.length - 1].code;
            case WHEN_FASTER -> winner;
            case NEVER -> null;
          };
      run(code, frame, slow, 0, rows);
    }
  }

  /** Does the rows from one to before another, in vector code if some is given. */
  private void run(@Nullable OnDemand vector, Frame frame, Routine[] slow, int first, int end) {
    int cells = end * Frame.LANES;
    int done =
        (vector == null ? scalar : vector.stage()).run(frame, slow, first * Frame.LANES, cells);
    if (done < cells) {
      single.stage().run(frame, slow, done, cells);
    }
  }

  private void runTimed(Frame frame, Routine[] slow, int rows) {
    for (Challenger challenger : challengers) {
      if (challenger.isDue()) {
        challenger.attempt(frame, slow, rows);
        return;
      }
    }
    if (workNanos > NANOS_BEFORE_HURRYING && hurries < MOST_HURRIES) {
      hurries++;
      hurry(null, frame, slow);
    }
    long start = System.nanoTime();
    run(winner, frame, slow, 0, rows);
    long nanos = System.nanoTime() - start;
    workNanos += nanos * CALLS_PER_SAMPLE;
    fastestRow = Math.min(fastestRow, (float) nanos / (float) rows);
  }

  /** Calls count toward the JIT compiler's thresholds, and empty ones cost next to nothing. */
  private void hurry(@Nullable OnDemand vector, Frame frame, Routine[] slow) {
    for (int call = 0; call < EMPTY_CALLS; call++) {
      run(vector, frame, slow, 0, 0);
    }
  }

  /** Vector code on trial. */
  private final class Challenger {
    final OnDemand code;
    private final long after;
    private long trialNanos;
    private boolean looksCompiled;
    private int wins;
    private int losses;
    private boolean winnerChecked;
    private boolean retired;

    Challenger(byte[] bytes, long after) {
      code = new OnDemand(bytes);
      this.after = after;
    }

    boolean isDue() {
      return !retired && workNanos - after > WORK_PER_TRIAL * trialNanos;
    }

    void attempt(Frame frame, Routine[] slow, int rows) {
      if (winner != null && !winnerChecked) {
        winnerChecked = true;
        if (!Allocations.happenIn(() -> run(winner, frame, slow, 0, rows))) {
          retire();
        }
        return;
      }
      long start = System.nanoTime();
      if (looksCompiled) {
        run(code, frame, slow, 0, rows);
        long nanos = System.nanoTime() - start;
        float row = (float) nanos / (float) rows;
        // Wins need not come in a row: any wait for memory loses against the best time ever seen.
        wins += row < fastestRow ? 1 : 0;
        losses += row < fastestRow ? 0 : 1;
        looksCompiled = row < 2 * fastestRow;
        trialNanos += nanos * CALLS_PER_SAMPLE;
      } else {
        warmUp(frame, slow);
        trialNanos += System.nanoTime() - start;
        run(winner, frame, slow, 1, rows);
      }
      if (wins >= WINS_NEEDED) {
        winner = code;
      }
      if (wins >= WINS_NEEDED || losses >= MOST_LOSSES || trialNanos >= NANOS_BEFORE_GIVING_UP) {
        retire();
      }
    }

    private void retire() {
      retired = true;
      decided = Arrays.stream(challengers).allMatch(each -> each.retired);
    }

    /** Does only the first row, which shows the JIT compiler as much as a whole block would. */
    private void warmUp(Frame frame, Routine[] slow) {
      hurry(code, frame, slow);
      long start = System.nanoTime();
      run(code, frame, slow, 0, 1);
      looksCompiled = (float) (System.nanoTime() - start) < NANOS_OF_A_CALL + 2 * fastestRow;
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
