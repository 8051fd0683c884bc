package io.chaoswarm.cli.plot;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws the best value against evaluations, from a bounded number of points. */
public final class ConvergencePlot implements Watcher {
  private static final int MOST_POINTS = 4000;
  private static final String NOTE = "command.curve.";

  private record Point(double evaluations, double value) {}

  private final ChartFile file;
  private final Problem problem;
  private List<Point> points = new ArrayList<>();
  private long every = 1;

  public ConvergencePlot(Path path, Problem problem) {
    file = new ChartFile(path);
    this.problem = problem;
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }

  @Override
  public void observe(Progress progress) {
    if (progress.iterations() % every == 0) {
      add(progress.evaluations(), progress.best());
    }
    if (points.size() >= MOST_POINTS) {
      List<Point> all = points;
      points =
          IntStream.range(0, all.size() / 2)
              .mapToObj(i -> all.get(2 * i))
              .collect(Collectors.toCollection(ArrayList::new));
      every *= 2;
    }
  }

  @Override
  public void save(Map<String, String> notes) {
    notes.put(NOTE + "every", String.valueOf(every));
    notes.put(
        NOTE + "points",
        points.stream()
            .map(point -> point.evaluations() + " " + point.value())
            .collect(Collectors.joining(",")));
  }

  @Override
  public void resume(CheckpointFile from) {
    Map<String, String> notes = from.section(NOTE);
    every = Long.parseLong(notes.getOrDefault("every", "1"));
    Arrays.stream(notes.getOrDefault("points", "").split(",", -1))
        .map(pair -> pair.split(" ", -1))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> points.add(new Point(Numbers.parse(pair[0]), Numbers.parse(pair[1]))));
  }

  private void add(long evaluations, Solution best) {
    if (best.feasible() && ChartFile.drawable(best.value())) {
      points.add(new Point((double) evaluations, best.value()));
    }
  }

  @Override
  public Optional<String> finish(Result result) {
    add(result.evaluations(), result.best());
    if (points.size() > 2) {
      // The library labels evenly spaced values one by one, and any others with round numbers.
      Point last = points.get(points.size() - 1);
      points.add(new Point(last.evaluations() + 0.25, last.value()));
    }
    return file.write(() -> chart(ChartFile.title(result, problem)));
  }

  private XYChart chart(String title) {
    double[] values = points.stream().mapToDouble(Point::value).toArray();
    double lowest = Arrays.stream(values).min().orElse(0);
    double highest = Arrays.stream(values).max().orElse(0);
    double lowestPositive = Arrays.stream(values).filter(value -> value > 0).min().orElse(highest);
    boolean logarithmic = lowest >= 0 && highest > 100 * lowestPositive;
    XYChart chart =
        ChartFile.chart(
            values.length == 0 ? title + ": no feasible finite value" : title,
            "evaluations",
            logarithmic && lowest == 0 ? "best value (0 drawn at the bottom)" : "best value");
    chart
        .getStyler()
        .setxAxisTickLabelsFormattingFunction(count -> Numbers.grouped(Math.round(count)));
    if (logarithmic) {
      // The library's own logarithmic axis fails on the range that a converging run spans.
      Arrays.setAll(
          values,
          i -> Math.log10(values[i] == 0 ? lowestPositive : values[i]) - (values[i] == 0 ? 1 : 0));
      chart
          .getStyler()
          .setyAxisTickLabelsFormattingFunction(power -> Numbers.rounded(Math.pow(10, power), 3));
    } else {
      chart.getStyler().setyAxisTickLabelsFormattingFunction(ChartFile::tick);
    }
    XYSeries series =
        ChartFile.addSeries(
            chart, "best", points.stream().mapToDouble(Point::evaluations).toArray(), values);
    series.setMarker(values.length > 2 ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
    return chart;
  }
}
