package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Mark.Kind;
import io.chaoswarm.chart.Mark.Point;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a front over the exact one: a scatter, pairwise panels or parallel coordinates. */
public final class FrontPlot implements Watcher {
  private static final int GREY = 0xC8C8C8;
  private static final int EXACT_POINTS = 1500;
  private static final int EXACT_LINES = 300;
  private static final int MOST_AXES_WITH_RANGES = 8;

  private final ChartFile file;
  private final Subject subject;
  private final List<String> names;

  public FrontPlot(Path path, Subject subject) {
    file = new ChartFile(path);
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
    List<Chart> charts =
        switch (names.size()) {
          case 2 -> List.of(scatter(exact, found, 0, 1));
          case 3 ->
              List.of(
                  scatter(exact, found, 0, 1),
                  scatter(exact, found, 0, 2),
                  scatter(exact, found, 1, 2));
          default -> List.of(parallel(exact, found));
        };
    Kind kind = names.size() > 3 ? Kind.LINE : Kind.DOTS;
    List<Mark> legend = List.of(mark(kind, true, List.of()), mark(kind, false, List.of()));
    return file.write(title, charts, exact.length > 0 ? legend : List.of());
  }

  private static Mark mark(Kind kind, boolean exact, List<Point> points) {
    Pen pen = new Pen(exact ? GREY : ChartFile.BLUE, kind == Kind.DOTS ? 2 : 0.8);
    return new Mark(kind, exact ? "true front" : "found", pen, points);
  }

  private Chart scatter(double[][] exact, double[][] found, int across, int up) {
    Function<double[][], List<Point>> projected =
        front -> Arrays.stream(front).map(point -> new Point(point[across], point[up])).toList();
    IntFunction<Axis> axis =
        k -> Axis.linear(names.get(k), both(exact, found).mapToDouble(point -> point[k]));
    return new Chart(
        axis.apply(across),
        axis.apply(up),
        List.of(
            mark(Kind.DOTS, true, projected.apply(exact)),
            mark(Kind.DOTS, false, projected.apply(found))));
  }

  private Chart parallel(double[][] exact, double[][] found) {
    double[][] all = both(exact, found).toArray(double[][]::new);
    Extent extent = new Extent(all.length == 0 ? new double[1][names.size()] : all);
    List<Mark> lines = new ArrayList<>();
    for (double[] shares : extent.shares(all)) {
      List<Point> points =
          IntStream.range(0, shares.length).mapToObj(k -> new Point(k, shares[k])).toList();
      lines.add(mark(Kind.LINE, lines.size() < exact.length, points));
    }
    List<String> labels = IntStream.range(0, names.size()).mapToObj(k -> label(k, extent)).toList();
    return new Chart(
        Axis.categorical(labels),
        Axis.linear("share of each objective's range", DoubleStream.of(0, 1)),
        lines);
  }

  private String label(int k, Extent extent) {
    String range =
        Numbers.rounded(extent.lowest(k), 3) + " to " + Numbers.rounded(extent.highest(k), 3);
    return names.get(k) + (names.size() > MOST_AXES_WITH_RANGES ? "" : ": " + range);
  }

  private static Stream<double[]> both(double[][] exact, double[][] found) {
    return Stream.concat(Arrays.stream(exact), Arrays.stream(found));
  }
}
