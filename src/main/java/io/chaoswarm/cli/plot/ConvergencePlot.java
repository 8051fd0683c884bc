package io.chaoswarm.cli.plot;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Draws the best value against evaluations. */
public final class ConvergencePlot implements Watcher {
  private final ChartFile file;
  private final Problem problem;
  private final Curve curve = new Curve("curve");

  public ConvergencePlot(Path path, Problem problem, LoggedCurves logged) {
    file = new ChartFile(path, logged::charts);
    this.problem = problem;
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }

  @Override
  public void observe(Progress progress) {
    curve.observe(progress, feasibleValue(progress.best()));
  }

  private static double feasibleValue(Solution best) {
    return best.feasible() ? best.value() : Double.NaN;
  }

  @Override
  public void save(Map<String, String> notes) {
    curve.save(notes);
  }

  @Override
  public void resume(CheckpointFile from) {
    curve.resume(from);
  }

  @Override
  public Optional<String> finish(Result result) {
    curve.add(result.evaluations(), feasibleValue(result.best()));
    return file.write(
        ChartFile.title(result, problem) + (curve.isEmpty() ? ": no feasible finite value" : ""),
        List.of(curve.chart("best value", "best", result.evaluations())),
        List.of());
  }
}
