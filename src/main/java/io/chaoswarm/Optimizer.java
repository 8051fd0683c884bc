package io.chaoswarm;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.problem.GroupResult;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.run.GroupRuns;
import io.chaoswarm.run.RunRequest;
import io.chaoswarm.run.Watch;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes a search and runs it. It is immutable: each setter returns a new optimizer.
 *
 * <pre>{@code
 * Result result = Optimizer.of(problem).seed(1).stop(Stop.evaluations(100_000)).run();
 * }</pre>
 */
public final class Optimizer {

  final RunRequest request;

  Optimizer(RunRequest request) {
    this.request = request;
  }

  /**
   * An optimizer with the default method, which decides when to stop, and with {@link Device#auto}.
   */
  public static Optimizer of(Problem problem) {
    return new Optimizer(new RunRequest(PROBLEMS.modelOf(problem)));
  }

  private Optimizer changed(Consumer<RunRequest> change) {
    return new Optimizer(request.changed(change));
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
    return changed(copy -> copy.stop = Objects.requireNonNull(rule, "rule").rule);
  }

  /** Sets where it runs. */
  public Optimizer device(Device chosen) {
    return changed(copy -> copy.device = Objects.requireNonNull(chosen, "device").request);
  }

  /** Sets the width of the numbers; the default is {@link Precision#DOUBLE}. */
  public Optimizer precision(Precision chosen) {
    return changed(
        copy -> copy.single = Objects.requireNonNull(chosen, "precision") == Precision.SINGLE);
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
    Objects.requireNonNull(listener, "listener");
    return changed(copy -> copy.addListener(interval, listener));
  }

  /**
   * Adds values to {@link Progress#logged}: {@code "diversity"}, which is the particles' mean
   * distance from their centre, or a name that the method logs. It leaves the result unchanged.
   */
  public Optimizer log(String... names) {
    return changed(copy -> copy.watch = copy.watch.and(List.of(names)));
  }

  /** Has each {@link Progress} carry the particles' positions. It leaves the result unchanged. */
  public Optimizer withPositions() {
    return changed(copy -> copy.watch = new Watch(copy.watch.logged(), true));
  }

  /**
   * Saves the run to a file about once a minute, and when it ends or is cancelled. A crash at any
   * moment leaves the last good checkpoint. A file that holds another unfinished run is refused.
   */
  public Optimizer checkpoint(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(copy -> copy.checkpointTo = file);
  }

  /**
   * As {@link #checkpoint(Path)}, at this interval of search time. Zero saves after every
   * iteration.
   */
  public Optimizer checkpoint(Path file, Duration every) {
    if (every.isNegative()) {
      throw new IllegalArgumentException("the time between checkpoints cannot be negative");
    }
    Objects.requireNonNull(file, "file");
    return changed(
        copy -> {
          copy.checkpointTo = file;
          copy.checkpointEvery = every;
        });
  }

  /**
   * Goes on with the run of a checkpoint, on any device, to the same bits as if it had never
   * stopped. The method, the swarm's size and the seed are the checkpoint's. So is the stop rule,
   * unless {@link #stop} sets another; budgets count from the run's start. Further checkpoints go
   * to the same file, unless {@link #checkpoint} names another.
   */
  public Optimizer resume(Path file) {
    Objects.requireNonNull(file, "file");
    return changed(copy -> copy.resumeFrom = file);
  }

  /**
   * Runs the search to its end. Interrupting the thread ends it early, with the best so far.
   *
   * @throws IllegalArgumentException if settings conflict, the swarm cannot fit, or a checkpoint is
   *     damaged or of another problem
   * @throws DeviceUnavailableException if the device that was asked for is missing
   * @throws RunFailedException if the objective, a listener or the device fails
   */
  public Result run() {
    return request.run();
  }

  /**
   * Runs the search once for each seed, and returns the results in their order. On OpenCL the runs
   * share their launches, as a study's do, and each has the bits that it has alone. Listeners hear
   * of all runs, from several threads. A run that fails has an {@link Result#error}, and stops no
   * other. Interrupting the thread ends it early, with the results of the runs that had begun.
   *
   * @throws IllegalArgumentException as {@link #run} does, and if a checkpoint is set
   * @throws DeviceUnavailableException if the device that was asked for is missing
   */
  public List<Result> runSeeds(long... seeds) {
    return request.runSeeds(seeds.clone());
  }

  /**
   * Solves a problem that has {@link Problem#groups} for each of them, and returns the results in
   * their order. A group that fails stops no other. A stop rule counts for each group alone. With a
   * {@link #checkpoint}, the groups that are done are saved as they end, and the same call goes on
   * after them. Interrupting the thread ends it early, with the groups that are done.
   *
   * @throws IllegalArgumentException as {@link #run} does
   * @throws DeviceUnavailableException if the device that was asked for is missing
   */
  public List<GroupResult> runEach() {
    return runEach(result -> {});
  }

  /**
   * As {@link #runEach()}, and calls the listener as each group ends, from one thread at a time.
   */
  public List<GroupResult> runEach(Consumer<GroupResult> listener) {
    return new GroupRuns(request, listener).run();
  }

  /** Sets the search up without evaluating anything, for stepping or cancelling. Close it. */
  public Run start() {
    return new Run(request.start());
  }

  /**
   * Starts a search whose points the caller evaluates, in place of any objective that the problem
   * has. Close it.
   */
  public AskTell askTell() {
    return new AskTell(
            request.model.columns().answers(),
            (evaluator, listener) ->
                changed(copy -> copy.model = copy.model.with(new Objective.Host(() -> evaluator)))
                    .listener(listener)
                    .start())
        .begin();
  }

  /**
   * Evaluates points on the chosen device, as given, even outside the box or between a variable's
   * steps. An exception of the objective reaches the caller as the cause of an {@link
   * IllegalStateException}.
   */
  public List<Solution> evaluate(double[]... points) {
    return request.evaluate(points);
  }

  @Override
  public String toString() {
    return Stream.of(
            request.model.name(),
            request.algorithm == null ? "the default method" : request.algorithm.name(),
            request.seed == null ? null : "seed " + request.seed,
            request.stop)
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }
}
