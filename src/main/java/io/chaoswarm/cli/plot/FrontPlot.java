package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.study.report.FrontCharts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Draws a front over the exact one: a scatter, pairwise panels or parallel coordinates. */
public final class FrontPlot implements Watcher {

  private static final int EXACT_POINTS = 1500;
  private static final int EXACT_LINES = 300;

  private final ChartFile file;
  private final Subject subject;
  private final List<String> names;

  public FrontPlot(Path path, Subject subject, LoggedCurves logged) {
    file = new ChartFile(path, logged::charts);
    this.subject = subject;
    names = subject.objectiveNames();
  }

  @Override
  public Optional<String> finish(Result result) {
    double[][] found =
        Arrays.stream(result.found() ? result.frontValues() : new double[0][])
            .filter(point -> Arrays.stream(point).allMatch(Axis::drawable))
            .toArray(double[][]::new);
    String title =
        ChartFile.title(result, subject.problem())
            + (found.length == 0 ? ": no feasible finite point" : "");
    double[][] exact = subject.exactFront(names.size() > 3 ? EXACT_LINES : EXACT_POINTS);
    FrontCharts charts = new FrontCharts(names);
    return file.write(title, charts.of(exact, found), charts.legend(exact));
  }
}
