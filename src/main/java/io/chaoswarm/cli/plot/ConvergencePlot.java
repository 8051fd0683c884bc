package io.chaoswarm.cli.plot;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Mark.Point;
import io.chaoswarm.chart.Pen;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws the best value against evaluations, from a bounded number of points. */
public final class ConvergencePlot implements Watcher {
  private static final int MOST_POINTS = 4000;
  private static final String NOTE = "command.curve.";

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
        points.stream().map(point -> point.x() + " " + point.y()).collect(Collectors.joining(",")));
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
    if (best.feasible() && Axis.drawable(best.value())) {
      points.add(new Point((double) evaluations, best.value()));
    }
  }

  @Override
  public Optional<String> finish(Result result) {
    add(result.evaluations(), result.best());
    Axis up = Axis.around("best value", points.stream().mapToDouble(Point::y), 0);
    if (up.logarithmic() && points.stream().anyMatch(point -> point.y() == 0)) {
      up = new Axis("best value (0 drawn at the bottom)", up.low(), up.high(), true, List.of());
    }
    // Wide enough that the ticks are whole.
    double first = points.isEmpty() ? 0 : points.get(0).x();
    Axis across =
        Axis.linear(
            "evaluations",
            DoubleStream.of(first, Math.max(first + 12, (double) result.evaluations())));
    Mark curve = Mark.line("best", new Pen(ChartFile.BLUE, 2), points);
    return file.write(
        ChartFile.title(result, problem) + (points.isEmpty() ? ": no feasible finite value" : ""),
        List.of(new Chart(across, up, List.of(curve))),
        List.of());
  }
}
