package io.chaoswarm.run;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.DeviceChoice;
import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.StopReason;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.StepCheck;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Log;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The loop of a run: it iterates, checks the stop rules, calls listeners, writes checkpoints, and
 * replays the run if its device or its batch fails. One thread at a time may use it, but any may
 * cancel it.
 */
public final class RunLoop implements AutoCloseable {
  private static final long NOT_YET = -1;

  private final RunSpec spec;
  private final Placement placement;
  private final Checkpoints checkpoints;
  private final Listeners listeners;
  private final long firstSetupNanos;

  /** Its place in a batch, whose clock it keeps even after leaving that. */
  private final Lockstep.@Nullable Seat seat;

  private Attempt attempt;
  private volatile boolean cancelled;
  private volatile long toldToEndAt = NOT_YET;
  private Thread stepping = Thread.currentThread();

  /** The last iteration that listeners know of. A replay is silent up to there. */
  private long reached;

  /** Where a failed device got to, which is reported if its replay gets less far. */
  private @Nullable Progress salvaged;

  private boolean judged;
  private long earlierNanos;
  private long resumedAt;
  private long failedSetupNanos;
  private boolean busy;

  /** Whether its turn has ended after an iteration that is still to be judged. */
  private boolean waiting;

  private String error = "";
  private @Nullable Result result;

  RunLoop(
      RunSpec spec, Placement placement, Checkpoints checkpoints, Listeners listeners, long began) {
    this.spec = spec;
    this.placement = placement;
    this.checkpoints = checkpoints;
    this.listeners = listeners;
    Assignment.Batched batch = placement.batch();
    seat = batch == null ? null : batch.seat();
    earlierNanos = checkpoints.earlierNanos();
    attempt = placement.place(placed -> restored(placed, true));
    reached = attempt.iterations;
    judged = reached == Attempt.NOT_BEGUN;
    firstSetupNanos = System.nanoTime() - began - laterSetupNanos();
  }

  private Attempt restored(Placement.Placed placed, boolean first) {
    Attempt fresh = new Attempt(spec, placed);
    try {
      checkpoints.restore(fresh);
      if (first) {
        checkpoints.begin(fresh);
      }
    } catch (RuntimeException | Error e) {
      fresh.close();
      throw e;
    }
    fresh.swarm.limit(spec.searchStop().evaluations(), this::abandoning);
    return fresh;
  }

  /**
   * Does one iteration, unless the run has ended. The first call evaluates the first swarm too.
   *
   * @return whether an iteration was done
   * @throws RunFailedException if the objective, a listener or the device fails
   */
  public boolean step() {
    long before = Math.max(0, reached);
    advanceTo(before + 1);
    return reached > before;
  }

  /**
   * Runs until a stop rule holds or the run is cancelled.
   *
   * @throws RunFailedException if the objective, a listener, the device or the last checkpoint
   *     fails
   */
  public Result finish() {
    advanceTo(Long.MAX_VALUE);
    return Objects.requireNonNull(result);
  }

  /** In a batch, runs until it must wait between two iterations. Returns whether it has ended. */
  boolean takeTurn() {
    advanceTo(Long.MAX_VALUE);
    return result != null;
  }

  /** Where the run stands. If nothing has been evaluated yet, the first swarm is. */
  public Progress progress() {
    if (!busy) {
      advanceTo(0);
    }
    return result == null ? currentProgress() : ROOT.progressOf(result);
  }

  /** Ends the run at the next chance, with the best point so far. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  /** Where it runs, and why there. */
  public DeviceChoice device() {
    return attempt.choice;
  }

  public RunSpec spec() {
    return spec;
  }

  /**
   * Ends the run where it stands, writes any checkpoint, and releases what it holds. {@link
   * #finish} still answers.
   */
  @Override
  public void close() {
    cancel();
    if (result == null && !busy) {
      advanceTo(Long.MAX_VALUE, () -> conclude(StopReason.INTERRUPTED));
    }
  }

  private void advanceTo(long iteration) {
    advanceTo(iteration, this::iterate);
  }

  private void advanceTo(long iteration, Runnable step) {
    if (busy) {
      throw new IllegalStateException("a run cannot be stepped from its own objective or listener");
    }
    stepping = Thread.currentThread();
    resumedAt = System.nanoTime() - laterSetupNanos();
    busy = true;
    try {
      for (boolean arrived = false; !arrived; ) {
        arrived = tryAdvancingTo(iteration, step);
      }
    } catch (RunFailedException e) {
      throw e;
    } catch (EvaluationException e) {
      throw failure(String.valueOf(e.getMessage()), e.getCause(), e.point());
    } catch (DeviceException e) {
      throw failure(String.valueOf(e.getMessage()), e, null);
    } catch (IllegalArgumentException e) {
      throw failure(Objects.requireNonNullElse(e.getMessage(), Failures.unexpected(e)), e, null);
    } catch (RuntimeException e) {
      throw failure(Failures.unexpected(e), e, null);
    } catch (OutOfMemoryError e) {
      RunFailedException failure = failure(Failures.heapTooSmall(), e, null);
      // The first swarm claims its memory as it is made, so this is still a refusal of the input.
      throw reached == Attempt.NOT_BEGUN
          ? new IllegalArgumentException(Failures.heapTooSmall(), e)
          : failure;
    } catch (Error e) {
      fail(false);
      throw e;
    } finally {
      earlierNanos = nanos();
      busy = false;
    }
  }

  private boolean tryAdvancingTo(long iteration, Runnable step) {
    try {
      if (waiting) {
        waiting = false;
        attempt.swarm.finish();
        judgeAll();
      }
      while (result == null && !waiting && attempt.iterations < iteration) {
        step.run();
      }
      if (result == null && !waiting) {
        attempt.swarm.tracker().catchUp();
      }
      return true;
    } catch (DeviceException e) {
      replay(e);
      return false;
    }
  }

  /** A run of a batch is done again alone, and one that was alone in Java. */
  private void replay(DeviceException fault) {
    boolean batched = placement.batch() != null;
    if (!batched && !placement.mayReplace(attempt.choice)) {
      throw fault;
    }
    attempt.swarm.salvage(true);
    Attempt failed = attempt;
    try {
      if (batched) {
        failed.swarm.close();
        placement.leaveBatch(fault);
        attempt = placement.place(placed -> restored(placed, false));
      } else {
        attempt = restored(placement.replace(fault), false);
      }
    } catch (IllegalArgumentException | DeviceUnavailableException e) {
      throw new DeviceException(
          batched
              ? String.valueOf(e.getMessage())
              : fault.getMessage() + ", and Java cannot take over: " + e.getMessage());
    }
    failedSetupNanos += failed.setupNanos();
    // A batched run may have run ahead of its stop rule, so its progress is not kept.
    salvaged = batched ? null : failed.progress(nanos());
    failed.close();
  }

  private void iterate() {
    if (!judged) {
      // A resumed run may have met its rule already.
      judged = true;
      Optional.ofNullable(verdict()).ifPresent(this::conclude);
      return;
    } else if (attempt.iterations != Attempt.NOT_BEGUN && interrupted()) {
      conclude(StopReason.INTERRUPTED);
      return;
    }
    long before = attempt.swarm.evaluations();
    try {
      attempt.advance();
    } catch (RuntimeException e) {
      // The run may have ended before the iteration that failed.
      if (!(e instanceof DeviceException) && attempt.ahead.catchUp(this::judge)) {
        return;
      }
      throw e;
    }
    if (attempt.swarm.evaluations() == before && ending()) {
      conclude(interrupted() ? StopReason.INTERRUPTED : StopReason.TIME);
      return;
    }
    attempt.iterations++;
    if (!attempt.ahead.defers()) {
      waiting = attempt.swarm.submit();
      if (!waiting) {
        judgeAll();
      }
    }
  }

  private void judgeAll() {
    if (!attempt.ahead.catchUp(this::judge)) {
      judge();
    }
  }

  /**
   * Applies the stop rules to an iteration and tells the listeners. Returns whether it was the
   * last.
   */
  private boolean judge() {
    Assignment.Batched batch = placement.batch();
    if (batch != null) {
      attempt.swarm.tracker().catchUp();
      batch.seat().reached(spec.shareDone(attempt.iterations, attempt.swarm.evaluations()));
    }
    StopReason reason = verdict();
    if (attempt.iterations > reached) {
      listeners.tell(this::currentProgress, nanos(), reason != null);
      reached = attempt.iterations;
    }
    if (reason == null) {
      checkpoints.afterIteration(attempt, nanos());
    } else {
      conclude(reason);
    }
    return reason != null;
  }

  private @Nullable StopReason verdict() {
    StopReason reason =
        attempt.stopCheck.verdict(
            attempt.iterations, attempt.swarm, nanos(), this::currentProgress);
    return interrupted() ? StopReason.INTERRUPTED : reason;
  }

  private boolean interrupted() {
    return cancelled || stepping.isInterrupted() || (seat != null && seat.cancelled());
  }

  private boolean ending() {
    return interrupted()
        || (spec.stop().nanos() != StopRule.NEVER && nanos() >= spec.stop().nanos());
  }

  /** Whether to leave an iteration half done. Any thread may ask. */
  private boolean abandoning() {
    boolean ending = ending();
    if (!ending || !checkpoints.wanted()) {
      return ending;
    } else if (toldToEndAt == NOT_YET) {
      toldToEndAt = nanos();
    }
    return nanos() - toldToEndAt >= Checkpoints.GRACE_NANOS;
  }

  private long nanos() {
    if (seat != null) {
      return seat.nanos() - laterSetupNanos();
    }
    return earlierNanos + (busy ? System.nanoTime() - laterSetupNanos() - resumedAt : 0);
  }

  /**
   * Rules are compiled, and buffers made, when they are first used, which is no part of the search.
   */
  private long laterSetupNanos() {
    return failedSetupNanos + attempt.setupNanos();
  }

  private Progress currentProgress() {
    attempt.swarm.tracker().catchUp();
    Progress plain = attempt.progress(nanos());
    return attempt.iterations == Attempt.NOT_BEGUN
        ? plain
        : spec.watch().added(plain, attempt.search.sight);
  }

  private void conclude(StopReason reason) {
    Progress last = currentProgress();
    String whySettled =
        reason == StopReason.SETTLED
                || (reason == StopReason.EVALUATIONS && !spec.stop().hasBudget())
            ? attempt.search.whySettled()
            : "";
    checkpoints.save(attempt, nanos(), reason != StopReason.INTERRUPTED);
    NoisyEstimate estimate = null;
    if (spec.model().traits().noisy()
        && reason != StopReason.INTERRUPTED
        && !last.front().isEmpty()) {
      // The estimate is made after the checkpoint, so that a resumed run does not count it.
      attempt.swarm.limit(StopRule.NEVER, this::interrupted);
      estimate =
          NoisyEstimate.of(
              attempt.swarm,
              attempt.search.recommendation(),
              last.best(),
              spec.stop().evaluations());
    }
    Result ended =
        estimate == null
            ? end(reason, whySettled, last, Double.NaN)
            : end(
                reason,
                whySettled,
                estimate.after(last, Duration.ofNanos(nanos())),
                estimate.standardError());
    StepCheck check = spec.model().readouts().stepCheck();
    if (check != null && reason != StopReason.INTERRUPTED && last.evaluations() > 0) {
      check
          .warning(spec.model().variables(), ended.best().position())
          .ifPresent(warning -> Log.notice(RunLoop.class, warning));
    }
    checkpoints
        .trouble()
        .ifPresent(
            message -> {
              throw ROOT.failure(message, null, ended, null);
            });
  }

  private RunFailedException failure(
      String message, @Nullable Throwable cause, double @Nullable [] point) {
    error = message;
    return ROOT.failure(message, cause, fail(cause instanceof DeviceException), point);
  }

  private Result fail(boolean onDevice) {
    if (result != null) {
      return result;
    }
    attempt.swarm.salvage(onDevice);
    return end(StopReason.FAILED, "", attempt.progress(nanos()), Double.NaN);
  }

  private Result end(StopReason reason, String whySettled, Progress last, double standardError) {
    try (Attempt ending = attempt) {
      Result ended =
          ROOT.result(
              spec,
              ending.choice,
              salvaged != null
                      && salvaged.evaluations() > last.evaluations()
                      && !salvaged.front().isEmpty()
                  ? salvaged
                  : ending.reported(last),
              reason,
              Duration.ofNanos(firstSetupNanos + laterSetupNanos()),
              ending.findings(whySettled, standardError, error));
      result = ended;
      return ended;
    }
  }
}
