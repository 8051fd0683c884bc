package io.chaoswarm;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.run.Workload;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a search and runs it. It is immutable: each setter returns a new optimizer.
 *
 * <pre>{@code
 * Result result = Optimizer.of(problem).seed(1).stop(Stop.evaluations(100_000)).run();
 * }</pre>
 */
public final class Optimizer {

  /** Bounds the memory that {@link #evaluate} takes beside the points themselves. */
  private static final int NUMBERS_PER_BATCH = 1 << 20;

  private final Model model;
  private @Nullable Algorithm algorithm;
  private @Nullable Stop stop;
  private Checkpoints.Wishes saving = Checkpoints.Wishes.NONE;
  private Device device = Device.auto();
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Integer particles;
  private @Nullable Long seed;
  private @Nullable Precision precision;
  private List<Listeners.Entry> listeners = List.of();

  private Optimizer(Model model) {
    this.model = model;
  }

  /** An optimizer with the default method, until that ends by itself, on the device that suits. */
  public static Optimizer of(Problem problem) {
    return new Optimizer(problem.model());
  }

  private Optimizer changed(Consumer<Optimizer> change) {
    Optimizer copy = new Optimizer(model);
    copy.algorithm = algorithm;
    copy.stop = stop;
    copy.saving = saving;
    copy.device = device;
    copy.threads = threads;
    copy.particles = particles;
    copy.seed = seed;
    copy.precision = precision;
    copy.listeners = listeners;
    change.accept(copy);
    return copy;
  }

  /** Sets the method. */
  public Optimizer algorithm(Algorithm chosen) {
    return changed(copy -> copy.algorithm = Objects.requireNonNull(chosen, "algorithm"));
  }

  /** Sets the size of the swarm, in place of the method's own default. */
  public Optimizer particles(int count) {
    Numbers.checkCount("particles", count, BufferSizes.MOST_POINTS);
    return changed(copy -> copy.particles = count);
  }

  /** Sets the seed. Without one, each run draws its own and reports it. */
  public Optimizer seed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** Sets when the run ends, in place of any earlier rule; {@link Stop#or} combines rules. */
  public Optimizer stop(Stop rule) {
    return changed(copy -> copy.stop = Objects.requireNonNull(rule, "rule"));
  }

  /** Sets where it runs. */
  public Optimizer device(Device chosen) {
    return changed(copy -> copy.device = Objects.requireNonNull(chosen, "device"));
  }

  /** Sets the width of the numbers; the default is {@link Precision#DOUBLE}. */
  public Optimizer precision(Precision chosen) {
    return changed(copy -> copy.precision = Objects.requireNonNull(chosen, "precision"));
  }

  /** Sets the threads of the Java back end and of a Java objective; the default is one a core. */
  public Optimizer threads(int count) {
    Numbers.checkCount("threads", count, Workers.MOST);
    return changed(copy -> copy.threads = count);
  }

  /**
   * Adds a listener that is called after the first swarm and after each iteration, on the thread
   * that runs the search. It leaves the result unchanged.
   */
  public Optimizer listener(Consumer<Progress> listener) {
    return listener(Duration.ZERO, listener);
  }

  /**
   * Adds a listener that is called at the start, at the end, and between them at most this often. A
   * device then need not wait for the host after each iteration.
   */
  public Optimizer listener(Duration interval, Consumer<Progress> listener) {
    Listeners.Entry entry =
        new Listeners.Entry(
            Objects.requireNonNull(listener, "listener"), TimeUnit.NANOSECONDS.convert(interval));
    return changed(
        copy -> copy.listeners = Stream.concat(listeners.stream(), Stream.of(entry)).toList());
  }

  /**
   * Saves the run to a file about once a minute, and when it ends or is cancelled. A crash at any
   * moment leaves the last good checkpoint. A file that holds another unfinished run is refused.
   */
  public Optimizer checkpoint(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(
        copy ->
            copy.saving =
                new Checkpoints.Wishes(saving.from(), file, saving.every(), saving.notes()));
  }

  /** The same, after this much searching each time. With zero, after every iteration. */
  public Optimizer checkpoint(Path file, Duration every) {
    if (every.isNegative()) {
      throw new IllegalArgumentException("the time between checkpoints cannot be negative");
    }
    Objects.requireNonNull(file, "file");
    return changed(
        copy -> copy.saving = new Checkpoints.Wishes(saving.from(), file, every, saving.notes()));
  }

  /**
   * Goes on with the run of a checkpoint, on any device, to the same bits as if it had never
   * stopped. The method, the swarm's size and the seed are the checkpoint's. So is the stop rule,
   * unless {@link #stop} sets another; budgets count from the run's start. Further checkpoints go
   * to the same file, unless {@link #checkpoint} names another.
   */
  public Optimizer resume(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(
        copy ->
            copy.saving =
                new Checkpoints.Wishes(file, saving.to(), saving.every(), saving.notes()));
  }

  /**
   * Adds entries to each checkpoint's header. They are asked for just before it is written.
   *
   * @hidden
   */
  @Internal
  public Optimizer notes(Supplier<Map<String, String>> notes) {
    return changed(
        copy ->
            copy.saving =
                new Checkpoints.Wishes(saving.from(), saving.to(), saving.every(), notes));
  }

  /**
   * * Runs the search to its end. Interrupting the thread ends it early, with the best so far.
   *
   * @throws IllegalArgumentException if settings conflict, the swarm cannot fit, or a checkpoint is
   *     damaged or of another problem
   * @throws DeviceUnavailableException if the device that was asked for is missing
   * @throws RunFailedException if the objective, a listener or the device fails
   */
  public Result run() {
    try (Run run = start()) {
      return run.finish();
    }
  }

  /** Sets the search up without evaluating anything, for stepping or cancelling. Close it. */
  public Run start() {
    return start(withObjective(), listeners);
  }

  /**
   * Starts a search whose points the caller evaluates, in place of any objective that the problem
   * has. Close it.
   */
  public AskTell askTell() {
    return new AskTell(
            model.columns().answers(),
            (evaluator, listener) ->
                start(
                    model.with(new Objective.Host(() -> evaluator)), listener(listener).listeners))
        .begin();
  }

  /**
   * Refuses settings that conflict and a device that is missing, without setting anything up.
   *
   * @hidden
   */
  @Internal
  public void check() {
    RunSpec.of(withObjective(), wishes());
    Placement.checkPresent(device);
  }

  private RunSpec.Wishes wishes() {
    return new RunSpec.Wishes(algorithm, particles, seed, stop, precision);
  }

  private Model withObjective() {
    if (model.objective() instanceof Objective.Told) {
      throw new IllegalArgumentException(
          "the problem's values are told by its caller: use askTell()");
    }
    return model;
  }

  private Run start(Model searched, List<Listeners.Entry> told) {
    long began = System.nanoTime();
    Checkpoints checkpoints = new Checkpoints(searched, saving);
    RunSpec spec = checkpoints.spec(searched, wishes());
    try {
      return new Run(
          spec,
          new Placement(
              checkpoints.serving(searched), spec.workload(), threads, device.in(spec.precision())),
          checkpoints,
          new Listeners(told),
          began);
    } catch (OutOfMemoryError e) {
      throw new IllegalArgumentException(Failures.heapTooSmall(), e);
    }
  }

  /**
   * Evaluates points on the chosen device, as given, even outside the box or between a variable's
   * steps. An exception of the objective reaches the caller as the cause of an {@link
   * IllegalStateException}.
   */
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
    if (precision == Precision.SINGLE) {
      DoubleCheck.checkSuits(model);
    }
    Device placed = device.in(Objects.requireNonNullElse(precision, Precision.DOUBLE));
    int batch = Math.max(1, Math.min(points.length, NUMBERS_PER_BATCH / model.dimension()));
    List<Solution> solutions = new ArrayList<>();
    try (Swarm swarm =
        new Placement(withObjective().continuous(), Workload.ofBatches(batch), threads, placed)
            .place(points.length / batch - 1, Placement.Placed::swarm)) {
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
}
