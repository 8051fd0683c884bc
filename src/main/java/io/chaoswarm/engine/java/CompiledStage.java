package io.chaoswarm.engine.java;

import io.chaoswarm.support.RecentlyUsed;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stage in scalar and in vector code. Runs share stages, and with them their {@link WarmUp}. */
final class CompiledStage {
  private static final RecentlyUsed<List<Object>, CompiledStage> CACHE =
      new RecentlyUsed<>(512, dropped -> {});

  private final OnDemand scalar;
  private final OnDemand vector = new OnDemand(StageWriter.Form.VECTOR);
  private final WarmUp warmUp;

  private CompiledStage(StagePlan plan, StageWriter.Form form) {
    scalar = new OnDemand(form);
    warmUp = new WarmUp(this::runScalar, this::runVector, plan.size(), Allocations::ofThread);
  }

  static Step compile(StagePlan plan, Vectors vectors) {
    StageWriter.Form form =
        vectors == Vectors.NEVER ? StageWriter.Form.SCALAR : StageWriter.Form.SINGLE;
    List<Object> shape = List.of(form, plan.shape());
    CompiledStage stage;
    synchronized (CACHE) {
      stage = CACHE.get(shape, key -> new CompiledStage(plan, form));
    }
    return switch (vectors) {
      case NEVER ->
          (frame, rows) -> {
            if (stage.warmUp.runWithoutVectors(frame, plan, rows)) {
              VectorModule.adviseOnce();
            }
          };
      case ONCE_OPTIMISED -> (frame, rows) -> stage.warmUp.run(frame, plan, rows);
      case ALWAYS -> (frame, rows) -> stage.runVector(frame, plan, 0, rows);
    };
  }

  private void runScalar(Frame frame, StagePlan plan, int first, int end) {
    scalar.stage(plan).run(frame, plan.slow, first * Frame.LANES, end * Frame.LANES);
  }

  /** Vector code stops where a lane needs a slow routine, and scalar code goes on from there. */
  private void runVector(Frame frame, StagePlan plan, int first, int end) {
    int cells = end * Frame.LANES;
    int done = vector.stage(plan).run(frame, plan.slow, first * Frame.LANES, cells);
    if (done < cells) {
      scalar.stage(plan).run(frame, plan.slow, done, cells);
    }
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

  /**
   * A class that is written when it is first run. Vector code in a short run never is. It keeps no
   * plan, since that would keep a problem's tables in the cache.
   */
  private static final class OnDemand {
    private final StageWriter.Form form;
    private volatile @Nullable Stage defined;

    OnDemand(StageWriter.Form form) {
      this.form = form;
    }

    Stage stage(StagePlan plan) {
      Stage known = defined;
      return known == null ? defineOnce(plan) : known;
    }

    private synchronized Stage defineOnce(StagePlan plan) {
      Stage known = defined;
      if (known == null) {
        known = define(StageWriter.write(plan, form));
        defined = known;
      }
      return known;
    }
  }
}
