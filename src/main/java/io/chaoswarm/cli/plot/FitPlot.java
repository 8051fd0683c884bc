package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.LeastSquares;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws a fit's data with its curve, and beside that the residuals. A model of several columns has
 * no one curve, so the data are then drawn against the model's values.
 */
public final class FitPlot implements Watcher {
  private static final int MOST_DOTS = 4000;
  private static final int CURVE_POINTS = 400;
  private static final int GREY = 0x555555;

  private final ChartFile file;
  private final Problem problem;
  private final LeastSquares squares;

  public FitPlot(Path path, Problem problem, LeastSquares squares, LoggedCurves logged) {
    file = new ChartFile(path, logged::charts);
    this.problem = problem;
    this.squares = squares;
  }

  @Override
  public Optional<String> finish(Result result) {
    double[] position = result.best().position();
    double[] measured = squares.measured(position);
    double[] fitted = squares.fitted(position);
    double[] fine = new double[squares.inputs().size() == 1 ? CURVE_POINTS + 1 : 0];
    if (fine.length > 0) {
      DoubleSummaryStatistics range = Arrays.stream(input()).summaryStatistics();
      Arrays.setAll(
          fine, k -> range.getMin() + (range.getMax() - range.getMin()) * k / CURVE_POINTS);
    }
    double[] curves = fine.length == 0 ? fine : squares.modelsAt(fine, position);
    List<Chart> charts = new ArrayList<>();
    List<Mark> legend = List.of();
    for (int k = 0; k < squares.responses().size(); k++) {
      double[] curve = part(curves, k);
      legend =
          addCharts(
              charts,
              squares.responses().get(k).text(),
              part(measured, k),
              part(fitted, k),
              IntStream.range(0, curve.length)
                  .mapToObj(at -> new Mark.Point(fine[at], curve[at]))
                  .toList());
    }
    return file.write(ChartFile.title(result, problem), charts, legend);
  }

  private double[] input() {
    return Objects.requireNonNull(squares.columns().get(squares.inputs().get(0)));
  }

  private double[] part(double[] all, int response) {
    int size = all.length / squares.responses().size();
    return Arrays.copyOfRange(all, response * size, (response + 1) * size);
  }

  /**
   * Of one response, with the model between the rows too, which may be few. Returns their legend.
   */
  private List<Mark> addCharts(
      List<Chart> charts,
      String response,
      double[] responses,
      double[] fitted,
      List<Mark.Point> between) {
    boolean curve = squares.inputs().size() == 1;
    double[] places = curve ? input() : fitted;
    Axis across = Axis.linear(curve ? squares.inputs().get(0) : "model", Arrays.stream(places));
    Mark data = dots("data", places, row -> responses[row]);
    Mark residuals = dots("residual", places, row -> responses[row] - fitted[row]);
    Pen pen = new Pen(ChartFile.BLUE, 2);
    Mark model =
        curve
            ? Mark.line(
                "model",
                pen,
                Stream.concat(
                        between.stream().filter(point -> Axis.drawable(point.y())),
                        dots("", places, row -> fitted[row]).points().stream())
                    .sorted(Comparator.comparingDouble(Mark.Point::x))
                    .toList())
            : Mark.of(
                Mark.Kind.LINE,
                "model",
                pen,
                across.low(),
                across.low(),
                across.high(),
                across.high());
    Mark zero = Mark.of(Mark.Kind.LINE, "", pen, across.low(), 0, across.high(), 0);
    charts.add(chart(across, response, data, model));
    charts.add(
        chart(
            across,
            squares.responses().size() == 1 ? "residual" : "residual of " + response,
            residuals,
            zero));
    return List.of(data, model);
  }

  private static Chart chart(Axis across, String title, Mark dots, Mark line) {
    DoubleStream heights =
        Stream.concat(dots.points().stream(), line.points().stream()).mapToDouble(Mark.Point::y);
    return new Chart(across, Axis.linear(title, heights), List.of(dots, line));
  }

  private static Mark dots(String name, double[] places, IntToDoubleFunction height) {
    int every = (places.length + MOST_DOTS - 1) / MOST_DOTS;
    List<Mark.Point> points =
        IntStream.iterate(0, row -> row < places.length, row -> row + every)
            .mapToObj(row -> new Mark.Point(places[row], height.applyAsDouble(row)))
            .filter(point -> Axis.drawable(point.x()) && Axis.drawable(point.y()))
            .toList();
    return new Mark(Mark.Kind.DOTS, name, new Pen(GREY, points.size() > 200 ? 1 : 2), points);
  }
}
