package io.chaoswarm.run;

import io.chaoswarm.Result;
import io.chaoswarm.engine.opencl.OpenClBatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task of a {@link Scheduler} as it takes its turns in a batch. */
final class BatchedRun implements Lockstep.Player {
  private final Scheduler.Task task;
  private final Assignment assignment;
  private final OpenClBatch batch;
  private final int threads;
  private @Nullable RunLoop loop;

  /** The run uses {@code threads} only if it leaves the batch and goes on alone. */
  BatchedRun(Scheduler.Task task, Assignment assignment, OpenClBatch batch, int threads) {
    this.task = task;
    this.assignment = assignment;
    this.batch = batch;
    this.threads = threads;
  }

  @Override
  public boolean takeTurn(Lockstep.Seat seat) {
    Supplier<Result> result;
    try {
      if (loop == null) {
        Assignment seated =
            new Assignment(
                assignment.devices(), assignment.reason(), new Assignment.Batched(batch, seat));
        loop = task.request().assigned(seated, threads).start();
      }
      if (!loop.takeTurn()) {
        return false;
      }
      result = loop::finish;
    } catch (RuntimeException e) {
      result =
          () -> {
            throw e;
          };
    }
    loop = null;
    task.ended().accept(result);
    return true;
  }
}
