package io.chaoswarm.run;

import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.checkpoint.Fingerprint;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.problem.Fit;
import io.chaoswarm.problem.GroupResult;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.fit.MultistartFit;
import io.chaoswarm.problem.model.Groups;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.Readouts;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.support.Digests;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem for each group of a table's rows. A group's result depends on no other group.
 */
public final class GroupRuns {
  /** Differential evolution batches well, but needs too long in more variables than this. */
  private static final int MOST_FOR_DE = 20;

  /** A group has converged after {@code STALL * (dimension + 5)} iterations without a gain. */
  private static final int STALL = 10;

  /** The most groups on which a differential equation's step size is checked. */
  private static final int MOST_CHECKED = 5;

  private final RunRequest request;
  private final Groups groups;
  private final @Nullable GroupResult[] results;
  private final Consumer<GroupResult> listener;
  private @Nullable GroupJournal journal;
  private long seed;

  /** The listener hears of each group, one at a time. */
  public GroupRuns(RunRequest request, Consumer<GroupResult> listener) {
    Groups own = request.model.readouts().groups();
    if (own == null) {
      throw new IllegalArgumentException(
          "the problem has no groups, since none of its tables has 'each'");
    } else if (request.inSinglePrecision()) {
      throw new IllegalArgumentException("each takes double precision only");
    }
    groups = own;
    this.request =
        request.changed(
            copy -> {
              if (!fitsByDescent(request)
                  && request.algorithm == null
                  && request.model.dimension() <= MOST_FOR_DE
                  && !request.model.readouts().hasEquality()
                  && !request.model.traits().noisy()) {
                copy.algorithm = Algorithm.named("de");
                copy.stop =
                    Objects.requireNonNullElse(
                        request.stop, StopRule.stall(STALL * (request.model.dimension() + 5L)));
              }
            });
    this.listener = listener;
    results = new GroupResult[groups.names().size()];
    seed = Objects.requireNonNullElse(request.seed, ThreadLocalRandom.current().nextLong(1L << 40));
  }

  private static boolean fitsByDescent(RunRequest request) {
    Model model = request.model;
    return model.readouts().fit() != null
        && model.columns().constraints() == 0
        && !model.variables().discrete()
        && !model.traits().noisy()
        && request.algorithm == null
        && request.particles == null
        && request.stop == null;
  }

  /** The method, for a report. */
  public String method() {
    return fitsByDescent(request)
        ? "multistart Levenberg-Marquardt"
        : Objects.requireNonNullElse(request.algorithm, Algorithm.auto()).name();
  }

  /** The seed. After {@link #run} it may be that of the journal that was resumed. */
  public long seed() {
    return seed;
  }

  /**
   * In the order of the table. An interrupt ends it early with those that are done, and stays set.
   */
  public List<GroupResult> run() {
    single(request.model).check();
    Path path = request.checkpointTo == null ? request.resumeFrom : request.checkpointTo;
    try (GroupJournal opened =
        path == null
            ? null
            : new GroupJournal(
                path, identity(), request.seed, seed, groups.names(), this::report)) {
      journal = opened;
      seed = opened == null ? seed : opened.seed;
      groups.forEachStack(this::solve, (group, cause) -> end(group, failure(group, cause, 0)));
    } catch (CancellationException interrupted) {
      Log.of(GroupRuns.class).debug("interrupted between two stacks");
    } catch (IOException e) {
      throw unwritable(e);
    }
    List<GroupResult> done = Arrays.stream(results).filter(Objects::nonNull).toList();
    checkStep();
    return done;
  }

  private RunRequest single(Model model) {
    Readouts own = model.readouts();
    return request.changed(
        copy -> {
          copy.model =
              model
                  .with(new Readouts(List.of(), own.constraints(), own.fit(), null, null))
                  .with(request.model.traits());
          copy.checkpointTo = null;
          copy.resumeFrom = null;
        });
  }

  /** Changes with the data, with what the formulas compute, and with the method. */
  private String identity() {
    Model model = request.model;
    double[] scores =
        PointValues.of(
            ((Objective.Formulas) model.objective()).program().outputs(),
            Fingerprint.values(model, 1)[0]);
    return Digests.of(
        Arrays.asList(
                Version.current(),
                groups.digest(),
                Fingerprint.of(model),
                Arrays.toString(scores),
                model.version(),
                method(),
                request.algorithm == null ? null : request.algorithm.settings(),
                request.particles,
                request.stop)
            .toString());
  }

  private UncheckedIOException unwritable(IOException e) {
    return new UncheckedIOException(
        "cannot save the groups that are done: " + Failures.describe(e), e);
  }

  private void solve(Groups.Stack stack) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    List<Integer> members = stack.members();
    List<Integer> open =
        IntStream.range(0, members.size())
            .filter(place -> results[members.get(place)] == null)
            .boxed()
            .toList();
    IntToLongFunction seedOf =
        place ->
            SplitMix64.mix(
                SplitMix64.mix(seed) + groups.names().get(members.get(place)).hashCode());
    if (!open.isEmpty() && fitsByDescent(request)) {
      new StackedFits(stack.model(), request)
          .run(open, seedOf, (place, fit) -> end(members.get(place), of(members.get(place), fit)));
    } else if (!open.isEmpty()) {
      RunRequest any = single(stack.model());
      Variables variables = stack.model().variables();
      Scheduler.Group runs =
          new Scheduler.Group(
              open.size(),
              run ->
                  new Scheduler.Task(
                      any.changed(
                          copy -> {
                            copy.model = copy.model.with(variables.withGroup(open.get(run)));
                            copy.seed = seedOf.applyAsLong(open.get(run));
                          }),
                      result -> take(members.get(open.get(run)), result)),
              Integer.MAX_VALUE);
      new Scheduler(request.threads, request.threads, open.size()).run(List.of(runs));
    }
  }

  private void take(int group, Supplier<Result> run) {
    try {
      Result result = run.get();
      if (result.stopReason() != StopReason.INTERRUPTED) {
        Solution best = result.best();
        Optional<Fit> fit = best.fit();
        end(
            group,
            found(
                group,
                best.value(),
                best.violation(),
                best.position(),
                fit.map(each -> List.copyOf(each.standardErrors().values())).orElse(List.of()),
                result.evaluations(),
                fit.map(Fit::warnings).orElse(List.of())));
      }
    } catch (RunFailedException e) {
      end(group, failure(group, String.valueOf(e.getMessage()), e.result().evaluations()));
    }
  }

  private GroupResult of(int group, MultistartFit fit) {
    return found(
        group, fit.sum(), 0, fit.values(), fit.standardErrors(), fit.evaluations(), fit.warnings());
  }

  /** Without the coordinate that names the group. */
  private GroupResult found(
      int group,
      double value,
      double violation,
      double[] position,
      List<Double> errors,
      long evaluations,
      List<String> warnings) {
    int own = request.model.dimension();
    return !Double.isFinite(value)
        ? failure(group, "no finite value was found", evaluations)
        : new SolvedGroup(
            groups.names().get(group),
            value,
            violation,
            Arrays.stream(position, 0, own).boxed().toList(),
            errors.stream().limit(own).toList(),
            evaluations,
            violation == 0 ? String.join("; ", warnings) : "no feasible point was found");
  }

  private GroupResult failure(int group, String cause, long evaluations) {
    return new SolvedGroup(
        groups.names().get(group),
        Double.NaN,
        Double.NaN,
        List.of(),
        List.of(),
        evaluations,
        Names.withoutControls(cause.lines().findFirst().orElse("")).replace('\t', ' '));
  }

  private synchronized void end(int group, GroupResult result) {
    try {
      if (results[group] == null && journal != null) {
        journal.add(group, result);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
    report(group, result);
  }

  private void report(int group, GroupResult result) {
    if (results[group] == null) {
      results[group] = result;
      listener.accept(result);
    }
  }

  private void checkStep() {
    int every = Math.max(1, results.length / MOST_CHECKED);
    for (int group = 0;
        request.model.readouts().stepCheck() != null && group < results.length;
        group += every) {
      GroupResult result = results[group];
      if (result != null && result.found()) {
        Model model = groups.model(group);
        Optional<String> warning =
            Objects.requireNonNull(model.readouts().stepCheck())
                .warning(
                    model.variables(),
                    result.position().stream().mapToDouble(Double::doubleValue).toArray());
        if (warning.isPresent()) {
          Log.notice(
              GroupRuns.class,
              groups.column() + " " + Names.printable(result.group()) + ": " + warning.get());
          return;
        }
      }
    }
  }
}
