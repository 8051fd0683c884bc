package io.chaoswarm.run;

import io.chaoswarm.Result;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.bytecode.UntranslatableException;
import io.chaoswarm.engine.opencl.OpenClBatch;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Does many runs on this machine. Those of one method on one problem get one choice of device. On
 * OpenCL they go in batches that share their launches, and otherwise side by side, each alone.
 */
public final class Scheduler {
  private static final Logger LOG = Log.of(Scheduler.class);

  /** A run of a batch may need a thread. */
  private static final int MOST_IN_A_BATCH = 512;

  /** The coordinates in a batch: on a CPU what stays in cache, on a GPU what fills the largest. */
  private static final double FILLS_A_CPU = 1 << 19;

  private static final double FILLS_A_GPU = 1 << 24;

  /** Methods take more memory than their sizes say, for trials, memories and restarts. */
  private static final double HEADROOM = 2;

  /** About what an interruption may cost of a batch's work. */
  private static final Duration AT_STAKE = Duration.ofSeconds(45);

  /**
   * One run.
   *
   * @param ended gets what returns its result, or throws what {@code Optimizer.run} would
   */
  public record Task(RunRequest request, Consumer<Supplier<Result>> ended) {}

  /**
   * Runs of one method on one problem, which may differ in their seeds and settings.
   *
   * @param task makes each, from 0
   * @param mostInBatch 1 for runs that must each go alone
   */
  public record Group(int size, IntFunction<Task> task, int mostInBatch) {
    RunRequest request(int run) {
      return task.apply(run).request();
    }
  }

  private final int lanes;
  private final int threads;
  private final int threadsOfARun;
  private final Supplier<DeviceSearch> search;
  private final Supplier<Measurements> measurements;
  private final Capacity capacity;
  private boolean measured;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Threads.Pool pool = new Threads.Pool("chaoswarm-study-");

  /**
   * It runs once.
   *
   * @param lanes the runs that work on the host at a time
   * @param threads those that all runs have between them
   * @param runs how many there will be
   */
  public Scheduler(int lanes, int threads, int runs) {
    this(lanes, threads, runs, DeviceSearch::here, Measurements::ofUser);
  }

  Scheduler(
      int lanes,
      int threads,
      int runs,
      Supplier<DeviceSearch> search,
      Supplier<Measurements> measurements) {
    this.lanes = lanes;
    this.threads = threads;
    this.search = search;
    this.measurements = measurements;
    threadsOfARun = Math.max(1, threads / Math.max(1, Math.min(lanes, runs)));
    capacity = new Capacity(lanes);
  }

  /** An interrupt ends it early, and stays set. What a run throws ends it too, and is thrown on. */
  public void run(Iterable<Group> groups) {
    boolean interrupted = false;
    try (pool) {
      for (Group group : groups) {
        if (group.size() > 0) {
          dispatch(group);
        }
      }
      pool.await();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    Threads.rethrow(failure.get());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void dispatch(Group group) throws InterruptedException {
    RunRequest first = group.request(0);
    Model model = first.model;
    Workload largest = largestOf(group);
    // A time budget must mean a run's own time, and the host's objective has no launches to share.
    boolean alone =
        largest.nanos() != StopRule.NEVER || model.objective() instanceof Objective.Host;
    int most = alone ? 1 : Math.min(group.mostInBatch(), MOST_IN_A_BATCH);
    if (!measured
        && !(model.objective() instanceof Objective.Host)
        && !Forecast.isTiny(model, largest.repeated(group.size(), 1))) {
      // Choosing a device may measure it, and concurrent runs would distort the cached figures.
      capacity.awaitIdle();
      measured = true;
    }
    Assignment assignment;
    try {
      int together =
          (int)
              Math.max(
                  1, Math.min(Math.min(most, group.size()), FILLS_A_GPU / numbers(model, largest)));
      assignment = placement(first, largest.repeated(group.size(), together)).choose();
    } catch (DeviceException e) {
      // Each run then chooses its own device, and reports its own failure or fallback.
      runAlone(group, 0, group.size(), null, largest);
      return;
    }
    for (int next = 0, size; next < group.size(); next += size) {
      int left = group.size() - next;
      OpenClDevice device =
          assignment.devices().isEmpty() ? null : capacity.idlest(assignment.devices());
      // Every device gets a part, and the last batch is no smaller than the others.
      int fitting = Math.min(most, ceilDiv(group.size(), Math.max(1, assignment.devices().size())));
      size =
          device == null
              ? 1
              : ceilDiv(left, ceilDiv(left, Math.min(fitting, fitting(model, largest, device))));
      if (device == null
          || size == 1
          || !runTogether(group, next, size, assignment.from(device), largest)) {
        runAlone(group, next, size, device == null ? assignment : assignment.from(device), largest);
      }
    }
  }

  /** The workload with the most memory. Runs with the same algorithm and size have the same. */
  private static Workload largestOf(Group group) {
    Map<List<?>, Workload> kinds = new HashMap<>();
    Model model = group.request(0).model;
    for (int run = 0; run < group.size(); run++) {
      RunRequest request = group.request(run);
      kinds.computeIfAbsent(
          Arrays.asList(request.algorithm, request.particles),
          kind -> RunSpec.of(model, request).workload());
    }
    return Collections.max(
        kinds.values(), Comparator.comparingDouble(each -> each.sizes().bytes(model)));
  }

  private Placement placement(RunRequest request, Workload workload) {
    return new Placement(
        request.model,
        workload,
        threads,
        request.deviceIn(request.inSinglePrecision()),
        search,
        measurements);
  }

  private static double numbers(Model model, Workload workload) {
    return (double) workload.sizes().largestBatch() * model.dimension();
  }

  private static int fitting(Model model, Workload workload, OpenClDevice device) {
    double useful = (device.isCpu() ? FILLS_A_CPU : FILLS_A_GPU) / numbers(model, workload);
    double held =
        (double) OpenClBatch.mostBytes(device) / (HEADROOM * workload.sizes().bytes(model));
    return (int) Math.max(1, Math.min(useful, held));
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend - 1) / divisor + 1;
  }

  private void runAlone(
      Group group, int first, int count, @Nullable Assignment assignment, Workload workload)
      throws InterruptedException {
    OpenClDevice device =
        assignment == null || assignment.devices().isEmpty() ? null : assignment.devices().get(0);
    for (int run = first; run < first + count; run++) {
      Task task = group.task().apply(run);
      RunRequest request = task.request().assigned(assignment, threadsOfARun);
      boolean computes = !(request.model.objective() instanceof Objective.Host);
      start(
          new Capacity.Claim(device, 1, HEADROOM * workload.sizes().bytes(request.model), computes),
          () -> task.ended().accept(request::run));
    }
  }

  /** Its objective is built here, while earlier batches run. Returns false if that fails. */
  private boolean runTogether(
      Group group, int first, int count, Assignment assignment, Workload workload)
      throws InterruptedException {
    RunRequest request = group.request(first);
    OpenClDevice device = assignment.devices().get(0);
    OpenClBatch batch;
    try {
      // Measured now, or the first run would do it and the whole batch be charged for the time.
      search.get().profile(device);
      batch =
          new OpenClBatch(
              request.model,
              device,
              placement(request, workload.repeated(count, count)).shapeOn(device),
              count);
    } catch (DeviceException | UntranslatableException e) {
      LOG.debug("the runs go alone, since {}", e.getMessage());
      return false;
    }
    List<Lockstep.Player> players = new ArrayList<>();
    for (int run = first; run < first + count; run++) {
      players.add(new BatchedRun(group.task().apply(run), assignment, batch, threads));
    }
    double bytes = HEADROOM * count * workload.sizes().bytes(request.model);
    try {
      start(
          new Capacity.Claim(device, device.isCpu() ? Math.min(count, lanes) : 1, bytes, true),
          () -> {
            try (batch) {
              new Lockstep(players, lanes, AT_STAKE, batch::flush, batch::close).run();
            }
          });
    } catch (InterruptedException e) {
      batch.close();
      throw e;
    }
    return true;
  }

  private void start(Capacity.Claim claim, Runnable work) throws InterruptedException {
    capacity.acquire(claim);
    if (Thread.interrupted() || failure.get() != null) {
      throw new InterruptedException();
    }
    pool.execute(
        () -> {
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            pool.interrupt();
          } finally {
            capacity.release(claim);
          }
        });
  }
}
