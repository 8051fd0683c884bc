package io.chaoswarm.cli;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.StopReason;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chaoswarm run}. */
@Command(
    name = "run",
    description = "Optimise a problem.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class RunCommand implements Subcommand {
  @Mixin ProblemOptions problemOptions;
  @Mixin SearchOptions search;
  @Mixin StopOptions stop;
  @Mixin DeviceOptions device;

  @Option(names = "--json", description = "Print one JSON object in place of the text.")
  boolean json;

  @Option(
      names = "--history",
      paramLabel = "FILE.csv",
      description = "Write the best values after each iteration.")
  @Nullable Path historyPath;

  @Option(
      names = "--front",
      paramLabel = "FILE.csv",
      description = "Write the front's objectives and variables.")
  @Nullable Path frontPath;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png|svg",
      description = "Draw the convergence, or the front of several objectives.")
  @Nullable Path plotPath;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    long began = System.nanoTime();
    Subject subject = problemOptions.subject(true);
    Duration compiling = Duration.ofNanos(System.nanoTime() - began);
    Optimizer optimizer = device.applyTo(search.optimizer(subject)).stop(stop.rule());
    List<Watcher> watchers = watchers(subject, err);
    for (Watcher watcher : watchers) {
      optimizer = optimizer.listener(watcher.interval(), watcher::observe);
    }
    try (Run run = optimizer.start();
        Signals signals = new Signals()) {
      signals.onInterrupt(run::cancel);
      RunReport report = json ? new JsonReport(out, subject) : new TextReport(out, subject);
      report.begin(run, search.algorithm(subject.objectives()));
      List<String> failures = new ArrayList<>();
      Result result;
      try {
        result = run.finish();
      } catch (RunFailedException e) {
        result = e.result();
        failures.add(String.valueOf(e.getMessage()));
      }
      for (Watcher watcher : watchers) {
        watcher.finish(result).ifPresent(failures::add);
      }
      report.end(result, compiling.plus(result.setupTime()));
      failures.forEach(failure -> Main.fail(err, failure, ExitCode.FAILED));
      return failures.isEmpty() ? exitCode(result, subject.problem(), err) : ExitCode.FAILED;
    }
  }

  private List<Watcher> watchers(Subject subject, PrintWriter err) {
    OutputPaths outputs = new OutputPaths(subject.problem().model().inputs());
    List<Watcher> watchers = new ArrayList<>();
    if (TerminalBar.onTerminal()) {
      watchers.add(new ProgressDisplay(stop.rule(), err));
    }
    if (historyPath != null) {
      watchers.add(new HistoryFile(outputs.claim("--history", historyPath), subject));
    }
    if (frontPath != null) {
      watchers.add(new FrontFile(outputs.claim("--front", frontPath), subject));
    }
    if (plotPath != null) {
      Path path = outputs.claim("--plot", plotPath);
      watchers.add(
          subject.objectives() == 1
              ? new ConvergencePlot(path, subject.problem())
              : new FrontPlot(path, subject));
    }
    return watchers;
  }

  private static int exitCode(Result result, Problem problem, PrintWriter err) {
    if (result.stopReason() == StopReason.INTERRUPTED) {
      return ExitCode.INTERRUPTED;
    }
    return result.found()
        ? ExitCode.DONE
        : Main.fail(err, whyNothing(result.best(), problem), ExitCode.NOTHING_FOUND);
  }

  private static String whyNothing(Solution best, Problem problem) {
    boolean maximised = problem.model().columns().maximised().get(0);
    if (!best.feasible()) {
      return "no feasible point was found; the least violation is "
          + Numbers.rounded(best.violation(), 6);
    } else if (best.values().length > 1) {
      return "no point was found at which every objective is finite";
    } else if (best.value() == (maximised ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY)) {
      return "the objective is " + best.value() + " at the best point, so it has no finite optimum";
    }
    return "no finite value was found: the best value is " + best.value();
  }
}
