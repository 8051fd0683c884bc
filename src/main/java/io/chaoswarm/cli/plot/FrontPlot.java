package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.support.Numbers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a front over the exact one: a scatter, pairwise panels or parallel coordinates. */
public final class FrontPlot implements Watcher {
  private static final Color EXACT = new Color(0xC8C8C8);
  private static final int EXACT_POINTS = 1500;
  private static final int EXACT_LINES = 300;
  private static final int PANEL_WIDTH = 520;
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
            .filter(point -> Arrays.stream(point).allMatch(ChartFile::drawable))
            .toArray(double[][]::new);
    String title =
        ChartFile.title(result, subject.problem())
            + (found.length == 0 ? ": no feasible finite point" : "");
    return file.write(
        () ->
            switch (names.size()) {
              case 2 -> scatter(title, found, 0, 1);
              case 3 -> panels(title, found);
              default -> parallel(title, found);
            });
  }

  private XYChart scatter(String title, double[][] found, int across, int up) {
    XYChart chart = ChartFile.chart(title, names.get(across), names.get(up));
    chart
        .getStyler()
        .setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setMarkerSize(6);
    chart.getStyler().setxAxisTickLabelsFormattingFunction(ChartFile::tick);
    chart.getStyler().setyAxisTickLabelsFormattingFunction(ChartFile::tick);
    addBoth(
        chart,
        subject.exactFront(EXACT_POINTS),
        found,
        points -> column(points, across),
        points -> column(points, up));
    chart.getSeriesMap().values().forEach(series -> series.setMarker(SeriesMarkers.CIRCLE));
    return chart;
  }

  private XYChart panels(String title, double[][] found) {
    List<XYChart> panels =
        List.of(
            scatter(title, found, 0, 1), scatter(title, found, 0, 2), scatter(title, found, 1, 2));
    return new XYChart(panels.size() * PANEL_WIDTH, panels.get(0).getHeight()) {
      @Override
      public void paint(Graphics2D graphics, int width, int height) {
        for (XYChart panel : panels) {
          panel.paint(graphics, PANEL_WIDTH, height);
          graphics.translate(PANEL_WIDTH, 0);
        }
      }
    };
  }

  private XYChart parallel(String title, double[][] found) {
    double[][] exact = subject.exactFront(EXACT_LINES);
    double[][] all = Stream.of(exact, found).flatMap(Arrays::stream).toArray(double[][]::new);
    Extent extent = new Extent(all.length == 0 ? new double[1][names.size()] : all);
    XYChart chart = ChartFile.chart(title, "", "share of each objective's range");
    chart.getStyler().setxAxisTickLabelsFormattingFunction(place -> axis(place, extent));
    chart.getStyler().setXAxisTickMarkSpacingHint(40).setXAxisLabelRotation(30);
    chart.getStyler().setXAxisMin(0.0).setXAxisMax(names.size() - 1.0);
    // One series holds all lines, with a gap after each.
    int stride = names.size() + 1;
    addBoth(
        chart,
        extent.shares(exact),
        extent.shares(found),
        lines ->
            IntStream.range(0, lines.length * stride)
                .mapToDouble(i -> Math.min(i % stride, stride - 2))
                .toArray(),
        lines ->
            Arrays.stream(lines)
                .flatMapToDouble(
                    line -> DoubleStream.concat(Arrays.stream(line), DoubleStream.of(Double.NaN)))
                .toArray());
    chart
        .getSeriesMap()
        .values()
        .forEach(
            series -> series.setMarker(SeriesMarkers.NONE).setLineStyle(new BasicStroke(0.8f)));
    return chart;
  }

  private String axis(double place, Extent extent) {
    int k = (int) Math.rint(place);
    if (Math.abs(place - k) > 1e-6 || k < 0 || k >= names.size()) {
      return " ";
    }
    return names.get(k)
        + (names.size() > MOST_AXES_WITH_RANGES
            ? ""
            : ": "
                + Numbers.rounded(extent.lowest(k), 3)
                + " to "
                + Numbers.rounded(extent.highest(k), 3));
  }

  private static void addBoth(
      XYChart chart,
      double[][] exact,
      double[][] found,
      Function<double[][], double[]> across,
      Function<double[][], double[]> up) {
    if (exact.length > 0) {
      chart
          .addSeries("true front", across.apply(exact), up.apply(exact))
          .setMarkerColor(EXACT)
          .setLineColor(EXACT);
      chart
          .getStyler()
          .setLegendVisible(true)
          .setLegendPosition(Styler.LegendPosition.OutsideS)
          .setLegendLayout(Styler.LegendLayout.Horizontal)
          .setLegendBorderColor(Color.WHITE);
    }
    ChartFile.addSeries(chart, "found", across.apply(found), up.apply(found));
  }

  private static double[] column(double[][] points, int objective) {
    return Arrays.stream(points).mapToDouble(point -> point[objective]).toArray();
  }
}
