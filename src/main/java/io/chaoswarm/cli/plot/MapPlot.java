package io.chaoswarm.cli.plot;

import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.chaos.stream.Orbit;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Mark.Point;
import io.chaoswarm.chart.Pen;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws a map's bifurcation diagram and Lyapunov exponent over its first parameter, and its
 * histogram.
 */
public final class MapPlot {
  private static final int COLUMNS = 400;
  private static final int STEPS = 3000;
  private static final int DOTS = 120;
  private static final int BINS = 50;

  private final ChartFile file;
  private final MapFamily.Member map;
  private final Optional<Dynamics.Range> range;

  /** A map without a range of parameters gets its return map in place of the first two charts. */
  public MapPlot(Path path, MapFamily.Member map, Optional<Dynamics.Range> range) {
    file = new ChartFile(path, List::of);
    this.map = map;
    this.range = range;
  }

  /** Returns what went wrong, if anything did. */
  public Optional<String> write(Orbit orbit) {
    List<Chart> charts =
        new ArrayList<>(range.map(this::overParameter).orElseGet(() -> List.of(returnMap(orbit))));
    charts.add(
        histogram(
            Arrays.stream(orbit.values())
                .filter(value -> !Double.isNaN(orbit.exponent()))
                .toArray()));
    return file.write("the map " + map.inFull(), charts, List.of());
  }

  private List<Chart> overParameter(Dynamics.Range shown) {
    List<Point> visited = new ArrayList<>();
    List<Point> exponents = new ArrayList<>();
    for (int column = 0; column <= COLUMNS; column++) {
      double parameter = shown.low() + (shown.high() - shown.low()) * column / COLUMNS;
      Orbit orbit = Orbit.of(map.at(parameter).equations(), STEPS);
      exponents.add(new Point(parameter, orbit.exponent()));
      Arrays.stream(orbit.values(), STEPS - DOTS, STEPS)
          .filter(Axis::drawable)
          .distinct()
          .forEach(value -> visited.add(new Point(parameter, value)));
    }
    Axis across = Axis.linear(map.family().parameters().get(0).name(), shown.low(), shown.high());
    Axis up =
        Axis.linear(
            "Lyapunov exponent",
            DoubleStream.concat(
                DoubleStream.of(0),
                exponents.stream().mapToDouble(point -> Math.max(-2, point.y()))));
    return List.of(
        dots(across, "x", visited),
        new Chart(
            across,
            up,
            List.of(
                Mark.of(Mark.Kind.LINE, "", Chart.FRAME, shown.low(), 0, shown.high(), 0),
                Mark.line("", new Pen(ChartFile.BLUE, 1), exponents))));
  }

  private static Chart returnMap(Orbit orbit) {
    double[] x = orbit.values();
    List<Point> pairs = IntStream.range(0, STEPS).mapToObj(k -> new Point(x[k], x[k + 1])).toList();
    return dots(Axis.linear("x", pairs.stream().mapToDouble(Point::x)), "the next x", pairs);
  }

  private static Chart dots(Axis across, String up, List<Point> points) {
    return new Chart(
        across,
        Axis.linear(up, points.stream().mapToDouble(Point::y)),
        List.of(new Mark(Mark.Kind.DOTS, "", new Pen(ChartFile.BLUE, 0.4), points)));
  }

  private static Chart histogram(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    double width = Math.max(all.getMax() - all.getMin(), 1e-6) / BINS;
    double[] shares = new double[values.length == 0 ? 0 : BINS];
    for (double value : values) {
      shares[Math.min(BINS - 1, (int) ((value - all.getMin()) / width))] += 1.0 / values.length;
    }
    List<Point> outline = new ArrayList<>();
    for (int bin = 0; bin < shares.length; bin++) {
      double left = all.getMin() + bin * width;
      outline.addAll(
          List.of(
              new Point(left, 0),
              new Point(left, shares[bin]),
              new Point(left + width, shares[bin]),
              new Point(left + width, 0)));
    }
    Pen pen = new Pen(ChartFile.BLUE, 1);
    return new Chart(
        Axis.linear("x", outline.stream().mapToDouble(Point::x)),
        Axis.linear("share of the orbit", 0, 1.05 * Arrays.stream(shares).max().orElse(1)),
        List.of(new Mark(Mark.Kind.AREA, "", pen, outline), Mark.line("", pen, outline)));
  }
}
