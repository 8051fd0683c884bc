package io.chaoswarm.cli.options;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;
import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.cli.output.FrontFile;
import io.chaoswarm.cli.output.HistoryFile;
import io.chaoswarm.cli.output.ResidualsFile;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.cli.plot.Animation;
import io.chaoswarm.cli.plot.ConvergencePlot;
import io.chaoswarm.cli.plot.FitPlot;
import io.chaoswarm.cli.plot.FrontPlot;
import io.chaoswarm.cli.plot.LoggedCurves;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.problem.model.LeastSquares;
import io.chaoswarm.run.Watch;
import io.chaoswarm.support.OutputPaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a run writes. */
public final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON object in place of the text.")
  public boolean json;

  @Option(
      names = "--history",
      paramLabel = "FILE.csv",
      description = "Write the best values after each iteration.")
  @Nullable Path history;

  @Option(
      names = "--front",
      paramLabel = "FILE.csv",
      description = "Write the front's objectives and variables.")
  @Nullable Path front;

  @Option(
      names = "--residuals",
      paramLabel = "FILE.csv",
      description = "Write a fit's rows with the model's value and the residual.")
  @Nullable Path residuals;

  @Option(
      names = "--results",
      paramLabel = "FILE.csv",
      description = "Write a row for each group of a problem with 'each'.")
  public @Nullable Path results;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png|svg",
      description = "Draw the convergence, a fit, or the front of several objectives.")
  @Nullable Path plot;

  @Option(
      names = "--log",
      paramLabel = "NAME",
      split = ",",
      description = "Add diversity, or a value that the method logs, to --history and --plot.")
  List<String> log = new ArrayList<>();

  @Option(
      names = "--animate",
      paramLabel = "FILE.html",
      description = "Write a page that plays a run in two variables.")
  @Nullable Path animate;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the run as it goes and when it stops, for 'resume'.")
  public @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "TIME",
      description = "How often to save it; the default is 60s.")
  public @Nullable Duration every;

  /** Whether it names a file that only a single run can write. */
  public boolean needsOneRun() {
    return Stream.of(history, front, residuals, plot, animate).anyMatch(Objects::nonNull)
        || !log.isEmpty();
  }

  /** What the files need to see of a run. A rule file's own {@code log} needs no option. */
  public Watch watch(Algorithm algorithm) {
    RuleFile file = ALGORITHMS.specOf(algorithm).traits().file();
    Watch plain = new Watch(List.of(), animate != null);
    if (history != null || plot != null) {
      return plain.and(file == null ? List.of() : file.script().log().value()).and(log);
    } else if (!log.isEmpty()) {
      throw new IllegalArgumentException(
          "--log adds to --history FILE.csv or --plot FILE.png, so it needs one of them");
    }
    return plain;
  }

  /** Checks the paths too. */
  public List<Watcher> watchers(Subject subject, List<String> logged, List<Path> moreInputs) {
    OutputPaths outputs =
        new OutputPaths(
            Stream.concat(
                    PROBLEMS.modelOf(subject.problem()).inputs().stream(), moreInputs.stream())
                .toList());
    if (results != null) {
      throw new IllegalArgumentException(
          "--results needs a problem file in which a table has 'each', and no --group");
    }
    List<Watcher> watchers = new ArrayList<>();
    if (history != null) {
      watchers.add(new HistoryFile(outputs.claim("--history", history), subject, logged));
    }
    if (front != null) {
      watchers.add(new FrontFile(outputs.claim("--front", front), subject));
    }
    LeastSquares fit = PROBLEMS.modelOf(subject.problem()).readouts().fit();
    if (residuals != null && fit == null) {
      throw new IllegalArgumentException("--residuals needs a problem file with a [fit]");
    } else if (residuals != null && fit != null) {
      watchers.add(new ResidualsFile(outputs.claim("--residuals", residuals), fit));
    }
    if (plot != null) {
      outputs.claim("--plot", plot);
      LoggedCurves curves = new LoggedCurves(logged);
      watchers.add(curves);
      watchers.add(
          fit != null
              ? new FitPlot(plot, subject.problem(), fit, curves)
              : subject.objectives() == 1
                  ? new ConvergencePlot(plot, subject.problem(), curves)
                  : new FrontPlot(plot, subject, curves));
    }
    if (animate != null) {
      watchers.add(new Animation(outputs.claim("--animate", animate), subject.problem()));
    }
    if (checkpoint == null && every != null) {
      throw new IllegalArgumentException("--checkpoint-every needs --checkpoint FILE");
    } else if (checkpoint != null && moreInputs.stream().noneMatch(checkpoint::equals)) {
      outputs.claimPlain("--checkpoint", checkpoint);
    }
    return watchers;
  }
}
