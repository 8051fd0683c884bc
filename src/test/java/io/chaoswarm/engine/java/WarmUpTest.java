package io.chaoswarm.engine.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The switch between a stage's forms, beside a model of the JIT compiler. */
class WarmUpTest {
  private static final int OPERATIONS = 1000;
  private static final long ROWS_BEFORE_TRIALS = WarmUp.WORK_BEFORE_TRIALS / OPERATIONS;

  private final Frame frame = new Frame(new double[1][0], 0);
  private final StagePlan plan = new StagePlan();
  private final List<Integer> done = new ArrayList<>();
  private long scalarRows;
  private long slowRows;
  private long fastRows;
  private long bytes;

  /** The calls of the vector form that are still needed before it is optimised. */
  private long callsToGo = 15_000;

  private WarmUp warmUp(LongSupplier allocated) {
    return new WarmUp(
        (at, own, first, end) -> {
          IntStream.range(first, end).forEach(done::add);
          scalarRows += end - first;
        },
        (at, own, first, end) -> {
          IntStream.range(first, end).forEach(done::add);
          boolean slow = callsToGo-- > 0;
          bytes += slow ? 32 : 0;
          slowRows += slow ? end - first : 0;
          fastRows += slow ? 0 : end - first;
        },
        OPERATIONS,
        allocated);
  }

  /** Each call must do each of its rows once, in their order. */
  private void run(WarmUp stage, long total, int rows) {
    List<Integer> all = IntStream.range(0, rows).boxed().toList();
    for (long row = 0; row < total; row += rows) {
      done.clear();
      stage.run(frame, plan, rows);
      assertEquals(all, done);
    }
  }

  @Property(tries = 12, seed = "1")
  void itSwitchesOnceTheVectorCodeAllocatesNothing(@ForAll @IntRange(min = 1, max = 32) int rows) {
    WarmUpTest fresh = new WarmUpTest();
    WarmUp stage = fresh.warmUp(() -> fresh.bytes);
    fresh.run(stage, 100_000, rows);
    assertTrue(
        fresh.slowRows < 200 && fresh.scalarRows < 3 * ROWS_BEFORE_TRIALS,
        fresh.slowRows + " " + fresh.scalarRows);
  }

  @Test
  void aShortRunNeverTouchesVectorCode() {
    run(warmUp(() -> bytes), ROWS_BEFORE_TRIALS - 64, 32);
    assertEquals(0, bytes);
  }

  @Test
  void itFallsBackWhileDiscardedCodeIsOptimisedAgain() {
    WarmUp stage = warmUp(() -> bytes);
    run(stage, 100_000, 32);
    callsToGo = 15_000;
    slowRows = 0;
    run(stage, 100_000, 32);
    assertTrue(slowRows < 8 * WarmUp.ROWS_BETWEEN_CHECKS, "" + slowRows);
    fastRows = 0;
    run(stage, 3200, 32);
    assertEquals(3200, fastRows);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void codeThatIsNeverOptimisedOrCannotBeJudgedGetsAVanishingShare(boolean counts) {
    callsToGo = Long.MAX_VALUE;
    run(warmUp(() -> counts ? bytes : -1), 2_000_000, 32);
    assertTrue(slowRows < 2500, "" + slowRows);
  }
}
