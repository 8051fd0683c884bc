package io.chaoswarm.cli;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;
import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.cli.options.OutputOptions;
import io.chaoswarm.cli.options.ProblemOptions;
import io.chaoswarm.cli.options.StoredCommand;
import io.chaoswarm.cli.output.JsonReport;
import io.chaoswarm.cli.output.ProgressDisplay;
import io.chaoswarm.cli.output.RunReport;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.cli.output.TerminalBar;
import io.chaoswarm.cli.output.TextReport;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.RunRequest;
import io.chaoswarm.run.Watch;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code run} and {@code resume} share: a search with its watchers, report and exit code. */
final class Search {
  final Subject subject;
  private final ProblemOptions problem;
  private final OutputOptions output;
  private final @Nullable CheckpointFile resumed;
  private final Duration compiling;

  Search(ProblemOptions problem, OutputOptions output, @Nullable CheckpointFile resumed) {
    this.problem = problem;
    this.output = output;
    this.resumed = resumed;
    long began = System.nanoTime();
    subject = problem.subject(true);
    compiling = Duration.ofNanos(System.nanoTime() - began);
  }

  /** No output may replace the inputs, nor the problem's own files. */
  int perform(
      Optimizer plain,
      Algorithm algorithm,
      List<Path> inputs,
      Stop rule,
      PrintWriter out,
      PrintWriter err) {
    RunRequest request = ROOT.requestOf(plain);
    Watch watch = output.watch(algorithm);
    Optimizer optimizer = ROOT.optimizer(request.changed(copy -> copy.watch = watch));
    List<Watcher> watchers = output.watchers(subject, watch.logged(), inputs);
    if (TerminalBar.onTerminal()) {
      watchers.add(0, new ProgressDisplay(rule, err));
    }
    try (Signals signals = new Signals();
        Run run = watched(optimizer, watchers).start()) {
      signals.onInterrupt(run::cancel);
      RunReport report = output.json ? new JsonReport(out, subject) : new TextReport(out, subject);
      report.begin(run);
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
      return failures.isEmpty() ? exitCode(result, err) : ExitCode.FAILED;
    }
  }

  private Optimizer watched(Optimizer plain, List<Watcher> watchers) {
    Optimizer optimizer = plain;
    for (Watcher watcher : watchers) {
      Optional.ofNullable(resumed).ifPresent(watcher::resume);
      optimizer = optimizer.listener(watcher.interval(), watcher::observe);
    }
    Path checkpoint = output.checkpoint;
    if (checkpoint == null) {
      return optimizer;
    }
    optimizer =
        output.every == null
            ? optimizer.checkpoint(checkpoint)
            : optimizer.checkpoint(checkpoint, output.every);
    return ROOT.optimizer(
        ROOT.requestOf(optimizer).changed(copy -> copy.notes = () -> notes(watchers, checkpoint)));
  }

  private Map<String, String> notes(List<Watcher> watchers, Path checkpoint) {
    Map<String, String> notes = StoredCommand.notes(problem, output, checkpoint);
    watchers.forEach(watcher -> watcher.save(notes));
    return notes;
  }

  private int exitCode(Result result, PrintWriter err) {
    if (result.stopReason() == StopReason.INTERRUPTED) {
      if (output.checkpoint != null) {
        err.println("to go on: chaoswarm resume " + Names.shellWord(output.checkpoint.toString()));
      }
      return ExitCode.INTERRUPTED;
    }
    return result.found()
        ? ExitCode.DONE
        : Main.fail(err, whyNothing(result.best()), ExitCode.NOTHING_FOUND);
  }

  private String whyNothing(Solution best) {
    boolean maximised = PROBLEMS.modelOf(subject.problem()).columns().maximised().get(0);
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
