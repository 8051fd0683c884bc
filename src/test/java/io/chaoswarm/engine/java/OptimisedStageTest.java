package io.chaoswarm.engine.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.math.Trigonometry;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stage that allocates when it is optimised would stay scalar, and six times as slow. */
class OptimisedStageTest {
  /**
   * The additions move the cosine's changes between numbers and bits across HotSpot's limits of
   * inlining.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 8, 13, 21})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void vectorCodeComesToAllocateNothing(int additions) {
    Memory memory = new Memory();
    Region row = memory.scratch(1);
    Expr angle = memory.supply(memory.scratch(1)).at(0);
    for (int k = 0; k < additions; k++) {
      angle = angle.plus(0.25);
    }
    List<Expr> cosine = Simplifier.expandCalls(List.of(Trigonometry.COS.call(angle)));
    StageCutter cutter = new StageCutter(memory, Vectors.ALWAYS);
    cutter.computeAll(cosine, new HashSet<>());
    cutter.store(cosine.get(0), Address.of(row, 0));
    Step step = cutter.finish();
    Frame frame = memory.newFrame();
    double[] scratch = frame.arrays[Frame.SCRATCH];
    long before;
    do {
      for (int call = 0; call < 256; call++) {
        step.run(frame, 0);
      }
      Arrays.fill(scratch, 0);
      before = Allocations.ofThread();
      step.run(frame, 1);
    } while (Allocations.ofThread() != before && !Thread.currentThread().isInterrupted());
    assertEquals(Math.cos(0.25 * additions), scratch[row.offset()], 1e-15);
  }
}
