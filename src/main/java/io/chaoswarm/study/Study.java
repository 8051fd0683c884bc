package io.chaoswarm.study;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Device;
import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.pareto.geometry.PointChecks;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.ProblemSpec;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.plan.StudyDefinition;
import io.chaoswarm.study.plan.StudyFile;
import io.chaoswarm.study.report.Caveats;
import io.chaoswarm.study.report.Outputs;
import io.chaoswarm.study.run.Execution;
import io.chaoswarm.study.run.Runner;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import io.chaoswarm.table.TableOptions;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Describes a study and runs it. It is immutable: each setter returns a new study.
 *
 * <pre>{@code
 * StudyResult result = Study.create().problem("rastrigin").algorithm("pso").algorithm("acpso")
 *     .dimensions(10, 30).shift(true).stop(Stop.evaluations(100_000)).run(Path.of("out"));
 * }</pre>
 */
public final class Study {

  private final StudyDefinition definition;
  private final Execution execution;

  private Study(StudyDefinition definition, Execution execution) {
    this.definition = definition;
    this.execution = execution;
  }

  private static Study of(StudyDefinition definition) {
    return new Study(definition, new Execution(notice -> Log.notice(Study.class, notice)));
  }

  /** A study without problems or algorithms yet, with the seed 1. */
  public static Study create() {
    return of(new StudyDefinition());
  }

  /**
   * Reads a study file.
   *
   * @throws IllegalArgumentException with the file and line of a mistake
   */
  public static Study read(Path file) {
    return of(StudyFile.read(file));
  }

  private Study changed(Consumer<StudyDefinition> change) {
    StudyDefinition copy = definition.copy();
    change.accept(copy);
    return new Study(copy, execution);
  }

  Study moved(Consumer<Execution> change) {
    Execution copy = execution.copy();
    change.accept(copy);
    return new Study(definition, copy);
  }

  /**
   * Adds a built-in problem by its name, a suite or a range such as {@code bbob:1-5:1-3}, or a
   * problem file by its path.
   */
  public Study problem(String nameOrFile) {
    return changed(copy -> ProblemSpec.all(nameOrFile, Path.of("")).forEach(copy::add));
  }

  /**
   * Adds a problem that is stated in Java. Runs call it from several threads at once. Code is known
   * only by its label and its {@link Problem#version}, so give it a new version when it changes.
   */
  public Study problem(String label, Problem problem) {
    return changed(copy -> copy.add(label, problem, new double[0][]));
  }

  /**
   * As {@link #problem(String, Problem)}, with the reference front that indicators are measured
   * against. Its values are in the problem's own signs.
   */
  public Study problem(String label, Problem problem, double[][] referenceFront) {
    double[][] own = PointChecks.checked("the reference front", referenceFront);
    return changed(copy -> copy.add(label, problem, own));
  }

  /**
   * Sets the quality indicators that the tables show for fronts, such as "igd_mean" and
   * "hypervolume". The algorithms are ranked by the first.
   */
  public Study indicators(String... names) {
    return changed(copy -> copy.indicators(List.of(names)));
  }

  /** Adds an algorithm with its default settings. */
  public Study algorithm(String name) {
    return algorithm(name, Algorithm.named(name));
  }

  /** Adds an algorithm under a label. */
  public Study algorithm(String label, Algorithm algorithm) {
    return changed(copy -> copy.add(new StudyAlgorithm(label, algorithm, StudyAlgorithm.USUAL)));
  }

  /** Adds an algorithm under a label, with this swarm size in place of its default. */
  public Study algorithm(String label, Algorithm algorithm, int particles) {
    Numbers.checkCount("particles", particles, BufferSizes.MOST_POINTS);
    return changed(copy -> copy.add(new StudyAlgorithm(label, algorithm, particles)));
  }

  /** Sets the sizes of the built-in problems that come in any size. */
  public Study dimensions(int... dimensions) {
    return changed(copy -> copy.dimensions(Arrays.stream(dimensions).boxed().toList()));
  }

  /**
   * Sets how often each algorithm runs on each problem; by default as its suite asks, or else 25
   * times.
   */
  public Study runs(int count) {
    return changed(copy -> copy.runs(count));
  }

  /** Sets the seed that each run's own is derived from. */
  public Study seed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** Sets whether to shift the built-in problems that allow it, using the study's seed. */
  public Study shift(boolean shifted) {
    return changed(copy -> copy.motions.put("shift", String.valueOf(shifted)));
  }

  /** Sets whether to rotate the built-in problems that allow it, using the study's seed. */
  public Study rotate(boolean rotated) {
    return changed(copy -> copy.motions.put("rotate", String.valueOf(rotated)));
  }

  /** Sets each run's budget of evaluations to {@code count} times its problem's dimension. */
  public Study evaluationsPerVariable(long count) {
    return changed(copy -> copy.evaluationsPerVariable(count));
  }

  /**
   * Adds a table of published figures, with the columns problem, algorithm, and any of dimension,
   * mean, std and median. The tables quote them beside the study's own.
   */
  public Study published(Path file) {
    return changed(copy -> copy.published.put(file, TableOptions.NONE));
  }

  /**
   * Sets when each run ends, which may not be on a condition. Only a suite has a budget of its own.
   */
  public Study stop(Stop rule) {
    return changed(copy -> copy.budget = ROOT.ruleOf(rule).options());
  }

  /** Sets how near to a known optimum a run must come to succeed; the default is 1e-8. */
  public Study tolerance(double distance) {
    return changed(copy -> copy.tolerance(distance));
  }

  /** Sets the width of the numbers. In single precision, results differ from device to device. */
  public Study precision(Precision chosen) {
    return changed(copy -> copy.precision = chosen);
  }

  /**
   * Sets how the rank-sum tests of a problem are corrected: "holm" over all pairs, which is the
   * default, "holm-first" over the first algorithm's pairs, or "none".
   */
  public Study correction(String name) {
    return changed(copy -> copy.correction = Correction.named(name));
  }

  /** Sets whether run k of every algorithm has the same seed. By default each has its own. */
  public Study commonSeeds(boolean common) {
    return changed(copy -> copy.commonSeeds = common);
  }

  /** Sets the values of {@link Optimizer#log} whose median curves the report draws. */
  public Study log(String... names) {
    return changed(copy -> copy.log(List.of(names)));
  }

  /** Sets the report's heading. */
  public Study title(String text) {
    return changed(copy -> copy.title = text);
  }

  /** Sets the device. If several devices match, the runs are spread over them. */
  public Study device(Device chosen) {
    return moved(copy -> copy.device = chosen);
  }

  /** Sets how many runs work on the host at a time; the default is one a core. */
  public Study threads(int count) {
    Numbers.checkCount("threads", count, Workers.MOST);
    return moved(copy -> copy.threads = count);
  }

  /**
   * Caps the runs that share their launches on OpenCL; with 1 each goes alone. No result depends on
   * it. By default a batch has all runs of a method on a problem, as far as the device gains from
   * that.
   */
  public Study batch(int count) {
    Numbers.checkCount("runs in a batch", count, Integer.MAX_VALUE);
    return moved(copy -> copy.batch = count);
  }

  /** Spreads the runs over the executors of a Spark master, with Spark on the class path. */
  public Study spark(String master) {
    if (master.isBlank()) {
      throw new IllegalArgumentException(
          "Spark needs a master, such as local[2] or spark://HOST:7077");
    }
    return moved(copy -> copy.spark = master);
  }

  /**
   * Sets whether every run is done again, whatever the folder holds. The stored runs are then kept
   * in {@code journal.1.txt}, or under the next free number.
   */
  public Study fresh(boolean again) {
    return moved(copy -> copy.fresh = again);
  }

  /** Sets a listener that is called at the start and after each run, by one thread at a time. */
  public Study listener(Consumer<StudyProgress> listener) {
    return moved(
        copy -> copy.listener = (done, total) -> listener.accept(new StudyProgress(done, total)));
  }

  @Override
  public String toString() {
    return "the study '" + definition.title + "'";
  }

  /**
   * Does the runs that the folder lacks, and writes the tables and the report there. Interrupting
   * the thread ends it early, with those of the runs so far.
   *
   * @throws IllegalArgumentException if something in the study or the folder is wrong; nothing has
   *     run
   * @throws DeviceUnavailableException if the device that was asked for is missing
   * @throws UncheckedIOException if the folder cannot be written; the runs so far are kept
   */
  public StudyResult run(Path folder) {
    Plan plan = definition.plan();
    Notices notices = new Notices(execution.notices);
    Published published = new Published(definition.published, plan, notices);
    Stream.concat(Caveats.ofQuotes(published).stream(), Caveats.ofReferences(plan).stream())
        .forEach(caveat -> notices.accept("this study " + caveat));
    Runner runner = Runner.of(plan, execution, notices);
    try (Journal journal = Journal.open(folder, Outputs.NAMES)) {
      Outputs.checkNoInputIsLost(folder, plan);
      int[] missing =
          IntStream.range(0, plan.size())
              .filter(
                  run ->
                      execution.fresh
                          || !journal.has(plan.run(run).key())
                          || journal.lacksLogs(plan.run(run).key(), plan.run(run).logged())
                          || (plan.needsFronts() && journal.lacksFront(plan.run(run).key())))
              .toArray();
      execution.announcer.accept(plan, missing.length);
      runner.dryRun(missing);
      if (execution.fresh) {
        journal
            .setAside()
            .ifPresent(
                name -> notices.accept("the earlier runs are kept in " + folder.resolve(name)));
      }
      List<String> caveats = Notices.ofReuse(plan, journal, execution.command.isEmpty());
      caveats.forEach(notices);
      int[] done = {plan.size() - missing.length};
      execution.listener.accept(done[0], plan.size());
      runner.run(
          missing,
          outcome -> {
            synchronized (done) {
              journal.add(outcome);
              execution.listener.accept(++done[0], plan.size());
            }
          });
      boolean interrupted = Thread.interrupted();
      try {
        return new StudyResult(
            folder,
            Outputs.write(folder, plan, published, journal, execution.command, caveats),
            plan.size(),
            done[0] - plan.size() + missing.length,
            notices.all());
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
