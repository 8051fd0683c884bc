package io.chaoswarm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.problem.model.EvaluationException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A search that is set up and can be stepped. Steps give the same result as one call of {@link
 * Optimizer#run}. It holds threads and device memory until it ends or is closed. One thread at a
 * time may use it, but any thread may cancel it.
 */
public final class Run implements AutoCloseable {
  private static final long NOT_BEGUN = -1;

  private final Result.Setup setup;
  private final Swarm swarm;
  private final Method.Search search;
  private final Referee referee;
  private final Listeners listeners;
  private final long mostNanos;

  private volatile boolean cancelled;
  private Thread stepping = Thread.currentThread();
  private long iterations = NOT_BEGUN;
  private long earlierNanos;
  private long resumedAt;
  private boolean busy;
  private @Nullable Result result;

  Run(
      Result.Setup setup,
      Swarm swarm,
      Method.Search search,
      Stop stop,
      Referee referee,
      Listeners listeners) {
    this.setup = setup;
    this.swarm = swarm;
    this.search = search;
    this.referee = referee;
    this.listeners = listeners;
    mostNanos = stop.nanos;
    swarm.limit(stop.evaluations, this::ending);
  }

  /**
   * Does one iteration, unless the run has ended. The first call evaluates the first swarm too.
   *
   * @return whether an iteration was done
   * @throws RunFailedException if the objective, a listener or the device fails
   */
  public boolean step() {
    long before = Math.max(0, iterations);
    advanceTo(before + 1);
    return iterations > before;
  }

  /**
   * Runs until a stop rule holds or the run is cancelled.
   *
   * @throws RunFailedException if the objective, a listener or the device fails
   */
  public Result finish() {
    advanceTo(Long.MAX_VALUE);
    return Objects.requireNonNull(result);
  }

  /** Where the run stands. If nothing has been evaluated yet, the first swarm is. */
  public Progress progress() {
    if (!busy) {
      advanceTo(0);
    }
    return result == null ? currentProgress() : result.progress();
  }

  /** Ends the run at the next chance, with the best point so far. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  /** Where it runs, and why there. */
  public DeviceChoice device() {
    return setup.device();
  }

  /** The seed, whether given or drawn. */
  public long seed() {
    return setup.seed();
  }

  /** The size of the swarm. */
  public int particles() {
    return setup.particles();
  }

  /** Ends the run where it stands, and releases what it holds. {@link #finish} still answers. */
  @Override
  public void close() {
    cancel();
    if (result == null && !busy) {
      end(StopReason.INTERRUPTED);
    }
  }

  private void advanceTo(long iteration) {
    if (busy) {
      throw new IllegalStateException("a run cannot be stepped from its own objective or listener");
    }
    stepping = Thread.currentThread();
    resumedAt = System.nanoTime();
    busy = true;
    try {
      while (result == null && iterations < iteration) {
        iterate();
      }
      swarm.keeper().catchUp();
    } catch (EvaluationException e) {
      throw failure(String.valueOf(e.getMessage()), e.getCause(), e.point());
    } catch (DeviceException e) {
      throw failure(String.valueOf(e.getMessage()), e, null);
    } catch (RuntimeException e) {
      throw failure("the run failed with " + e, e, null);
    } catch (Error e) {
      end(StopReason.FAILED);
      throw e;
    } finally {
      earlierNanos = nanos();
      busy = false;
    }
  }

  private void iterate() {
    long before = swarm.evaluations();
    if (iterations == NOT_BEGUN) {
      search.begin();
    } else if (interrupted()) {
      end(StopReason.INTERRUPTED);
      return;
    } else {
      search.step(iterations);
    }
    if (swarm.evaluations() == before && ending()) {
      end(interrupted() ? StopReason.INTERRUPTED : StopReason.TIME);
      return;
    }
    iterations++;
    long nanos = nanos();
    StopReason reason =
        interrupted()
            ? StopReason.INTERRUPTED
            : referee.verdict(iterations, swarm, nanos, this::currentProgress);
    listeners.tell(this::currentProgress, nanos, reason != null);
    if (reason != null) {
      swarm.keeper().catchUp();
      end(reason);
    }
  }

  private boolean interrupted() {
    return cancelled || stepping.isInterrupted();
  }

  private boolean ending() {
    return interrupted() || (mostNanos != Stop.NEVER && nanos() >= mostNanos);
  }

  private long nanos() {
    return earlierNanos + (busy ? System.nanoTime() - resumedAt : 0);
  }

  private Progress currentProgress() {
    swarm.keeper().catchUp();
    return knownProgress();
  }

  private Progress knownProgress() {
    return new Progress(
        Math.max(0, iterations),
        swarm.evaluations(),
        Duration.ofNanos(nanos()),
        swarm.keeper().best(),
        swarm.keeper().front());
  }

  private RunFailedException failure(
      String message, @Nullable Throwable cause, double @Nullable [] point) {
    return new RunFailedException(message, cause, end(StopReason.FAILED), point);
  }

  private Result end(StopReason reason) {
    if (result != null) {
      return result;
    }
    try (swarm) {
      swarm.keeper().catchUpIfAlive();
      Result ended =
          new Result(
              setup,
              knownProgress(),
              reason,
              search.accounts().stream().map(StageReport::new).toList());
      result = ended;
      return ended;
    }
  }
}
