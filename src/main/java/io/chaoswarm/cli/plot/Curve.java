package io.chaoswarm.cli.plot;

import io.chaoswarm.Progress;
import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Mark.Point;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A value against the evaluations, in a bounded number of points that a checkpoint can hold. */
final class Curve {
  private static final int MOST_POINTS = 4000;

  private final String note;
  private List<Point> points = new ArrayList<>();
  private long every = 1;

  /** The name starts the keys of its notes. */
  Curve(String name) {
    note = "command." + name + ".";
  }

  /** Keeps fewer iterations as the run goes on. A value that cannot be drawn is left out. */
  void observe(Progress progress, double value) {
    if (progress.iterations() % every == 0) {
      add(progress.evaluations(), value);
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

  void add(long evaluations, double value) {
    if (Axis.drawable(value)) {
      points.add(new Point((double) evaluations, value));
    }
  }

  boolean isEmpty() {
    return points.isEmpty();
  }

  void save(Map<String, String> notes) {
    notes.put(note + "every", String.valueOf(every));
    notes.put(
        note + "points",
        points.stream().map(point -> point.x() + " " + point.y()).collect(Collectors.joining(",")));
  }

  void resume(CheckpointFile from) {
    Map<String, String> notes = from.section(note);
    every = Long.parseLong(notes.getOrDefault("every", "1"));
    Arrays.stream(notes.getOrDefault("points", "").split(",", -1))
        .map(pair -> pair.split(" ", -1))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> points.add(new Point(Numbers.parse(pair[0]), Numbers.parse(pair[1]))));
  }

  /** Up to so many evaluations. */
  Chart chart(String title, String name, long evaluations) {
    Axis up = Axis.around(title, points.stream().mapToDouble(Point::y), 0);
    if (up.logarithmic() && points.stream().anyMatch(point -> point.y() == 0)) {
      up = new Axis(title + " (0 drawn at the bottom)", up.low(), up.high(), true, List.of());
    }
    // Wide enough that the ticks are whole.
    double first = points.isEmpty() ? 0 : points.get(0).x();
    Axis across =
        Axis.linear(
            "evaluations", DoubleStream.of(first, Math.max(first + 12, (double) evaluations)));
    return new Chart(across, up, List.of(Mark.line(name, new Pen(ChartFile.BLUE, 2), points)));
  }
}
