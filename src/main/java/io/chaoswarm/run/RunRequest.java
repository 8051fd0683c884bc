package io.chaoswarm.run;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Work;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A run as its caller has described it, with null for what is left open. Only a new copy is ever
 * changed.
 */
public final class RunRequest {
  /** Bounds the memory that {@link #evaluate} takes beside the points themselves. */
  private static final int NUMBERS_PER_BATCH = 1 << 20;

  private static final double SURELY_FITS = 1 << 24;

  public Model model;
  public @Nullable Algorithm algorithm;
  public @Nullable StopRule stop;
  public DeviceRequest device = DeviceRequest.of(DeviceRequest.Kind.AUTO);
  public int threads = Runtime.getRuntime().availableProcessors();
  public Watch watch = Watch.NOTHING;
  public @Nullable Integer particles;
  public @Nullable Long seed;
  public @Nullable Boolean single;
  public @Nullable Path resumeFrom;
  public @Nullable Path checkpointTo;
  public @Nullable Duration checkpointEvery;

  /** Further entries of each checkpoint's header, asked for just before it is written. */
  public Supplier<Map<String, String>> notes = Map::of;

  /** Its place, where a {@link Scheduler} has chosen that. */
  private @Nullable Assignment assignment;

  private final List<Listeners.Entry> listeners = new ArrayList<>();

  public RunRequest(Model model) {
    this.model = model;
  }

  /** A copy with a change. */
  public RunRequest changed(Consumer<RunRequest> change) {
    RunRequest copy = new RunRequest(model);
    copy.algorithm = algorithm;
    copy.stop = stop;
    copy.device = device;
    copy.threads = threads;
    copy.watch = watch;
    copy.particles = particles;
    copy.seed = seed;
    copy.single = single;
    copy.resumeFrom = resumeFrom;
    copy.checkpointTo = checkpointTo;
    copy.checkpointEvery = checkpointEvery;
    copy.notes = notes;
    copy.assignment = assignment;
    copy.listeners.addAll(listeners);
    change.accept(copy);
    return copy;
  }

  /** Adds a listener, with the least time between two calls. */
  public void addListener(Duration interval, Consumer<Progress> listener) {
    listeners.add(new Listeners.Entry(listener, TimeUnit.NANOSECONDS.convert(interval)));
  }

  /** Refuses settings that conflict and a device that is missing, without setting anything up. */
  public void check() {
    RunSpec.of(withObjective(), this);
    device.checkPresent();
  }

  /**
   * Refuses a run that could not start, as when it does not fit or its program is missing. Any
   * device takes a small swarm on formulas, so Java stands in for it and no kernel is built.
   */
  public void dryRun() {
    boolean small =
        model.objective() instanceof Objective.Formulas
            && RunSpec.of(model, this).workload().sizes().bytes(model) < SURELY_FITS;
    changed(
            copy -> {
              if (small) {
                copy.device = DeviceRequest.of(DeviceRequest.Kind.JAVA);
                copy.single = false;
              }
            })
        .start()
        .close();
  }

  /** Sets the run up without evaluating anything. */
  public RunLoop start() {
    long began = System.nanoTime();
    Checkpoints checkpoints =
        new Checkpoints(
            withObjective(),
            new Checkpoints.Options(resumeFrom, checkpointTo, checkpointEvery, notes));
    RunSpec spec = checkpoints.spec(checkpoints.asStored(model), this);
    try {
      return new RunLoop(
          spec,
          new Placement(
                  checkpoints.serving(spec.model()),
                  spec.workload(),
                  threads,
                  deviceIn(spec.single()))
              .assigned(assignment),
          checkpoints,
          new Listeners(listeners),
          began);
    } catch (OutOfMemoryError e) {
      throw new IllegalArgumentException(Failures.heapTooSmall(), e);
    }
  }

  /** Runs it to its end. */
  public Result run() {
    try (RunLoop loop = start()) {
      return loop.finish();
    }
  }

  RunRequest assigned(@Nullable Assignment place, int threadCount) {
    return changed(
        copy -> {
          copy.assignment = place;
          copy.threads = threadCount;
        });
  }

  /** One run for each seed, side by side. */
  public List<Result> runSeeds(long[] seeds) {
    if (checkpointTo != null || resumeFrom != null) {
      throw new IllegalArgumentException(
          "a checkpoint holds one run, so several seeds cannot use it; a study keeps its runs");
    }
    check();
    @Nullable Result[] results = new Result[seeds.length];
    Scheduler.Group group =
        new Scheduler.Group(
            seeds.length,
            run ->
                new Scheduler.Task(
                    changed(copy -> copy.seed = seeds[run]),
                    result -> {
                      try {
                        results[run] = result.get();
                      } catch (RunFailedException e) {
                        results[run] = e.result();
                      }
                    }),
            Integer.MAX_VALUE);
    new Scheduler(threads, threads, seeds.length).run(List.of(group));
    return Arrays.stream(results).filter(Objects::nonNull).toList();
  }

  /** Evaluates points as given, even outside the box or between a variable's steps. */
  public List<Solution> evaluate(double[]... points) {
    for (int i = 0; i < points.length; i++) {
      if (points[i].length != model.dimension()) {
        throw new IllegalArgumentException(
            "point "
                + (i + 1)
                + " has "
                + Numbers.counted(points[i].length, "number")
                + ", but the problem has "
                + Numbers.counted(model.dimension(), "variable"));
      }
    }
    if (inSinglePrecision()) {
      DoublePrecisionCheck.checkSuits(model);
    }
    DeviceRequest placed = deviceIn(inSinglePrecision());
    int batch = Math.max(1, Math.min(points.length, NUMBERS_PER_BATCH / model.dimension()));
    List<Solution> solutions = new ArrayList<>();
    try (Swarm swarm =
        new Placement(
                withObjective().asGiven(),
                Workload.ofBatches(batch, points.length / batch),
                threads,
                placed)
            .place(Placement.Placed::swarm)) {
      for (int first = 0; first < points.length; first += batch) {
        solutions.addAll(
            swarm.evaluate(
                Arrays.asList(points).subList(first, Math.min(points.length, first + batch))));
      }
    } catch (EvaluationException | DeviceException e) {
      throw new IllegalStateException(e.getMessage(), e.getCause());
    }
    return Collections.unmodifiableList(solutions);
  }

  /**
   * An estimate of the run's primitive operations, the method's included. It is infinite for an
   * objective that is code, and under a time limit.
   */
  public double work() {
    Workload workload = RunSpec.of(model, this).workload();
    return model.objective() instanceof Objective.Formulas && workload.nanos() == StopRule.NEVER
        ? (1 + workload.exchanges() / 4.0)
            * Work.perParticle(model)
            * workload.points()
            * (1.0 + (double) workload.iterations())
        : Double.POSITIVE_INFINITY;
  }

  boolean inSinglePrecision() {
    return Boolean.TRUE.equals(single);
  }

  DeviceRequest deviceIn(boolean singlePrecision) {
    return singlePrecision ? device.inSinglePrecision() : device;
  }

  private Model withObjective() {
    if (model.objective() instanceof Objective.Told) {
      throw new IllegalArgumentException(
          "the problem's values are told by its caller: use askTell()");
    } else if (model.readouts().groups() != null) {
      throw new IllegalArgumentException(
          "the problem is one for each value of the column '"
              + Names.printable(model.readouts().groups().column())
              + "'; solve all with 'run' or Optimizer.runEach, or take one with --group or"
              + " Problem.group");
    }
    return model;
  }
}
