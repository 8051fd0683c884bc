package io.chaoswarm.cli.plot;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.cli.output.Watcher;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.Templates;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes a page that plays a run in two variables over the objective's contours. */
public final class Animation implements Watcher {
  private static final String MARKER = "<meta name=\"generator\" content=\"Chaoswarm animation\">";
  private static final int MOST_FRAMES = 400;
  private static final int MOST_PARTICLES = 500;

  /** The points along each side of the grid that the contours are drawn from. */
  private static final int GRID = 161;

  private final Path path;
  private final Problem problem;
  private final List<Frame> frames = new ArrayList<>();
  private long every = 1;

  public Animation(Path path, Problem problem) {
    if (problem.bounds().dimension() != 2) {
      throw new IllegalArgumentException(
          "--animate draws a run in two variables, but the problem has "
              + problem.bounds().dimension()
              + "; a built-in one takes --dim 2");
    } else if (!path.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
      throw new IllegalArgumentException(
          "--animate takes a name that ends in .html, not '" + path + "'");
    }
    this.path = path;
    this.problem = problem;
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }

  /** The latest frame stays only if it is due, so the run's last one is always shown. */
  @Override
  public void observe(Progress progress) {
    every *= frames.size() >= MOST_FRAMES ? 2 : 1;
    frames
        .subList(Math.min(1, frames.size()), frames.size())
        .removeIf(frame -> frame.iteration % every != 0);
    double[][] shown = progress.positions();
    frames.add(
        new Frame(
            progress.iterations(),
            progress.evaluations(),
            progress.best(),
            List.of(Arrays.copyOf(shown, Math.min(shown.length, MOST_PARTICLES)))));
  }

  @Override
  public Optional<String> finish(Result result) {
    double[][] box = {side(0), side(1)};
    Map<String, Object> page =
        Map.of(
            "title", ChartFile.title(result, problem),
            "across", name(0),
            "up", name(1),
            "box", numbers(DoubleStream.of(box[0][0], box[0][1], box[1][0], box[1][1]), 17),
            "grid", numbers(grid(box), 9),
            "frames", frames.stream().map(Frame::numbers).collect(Collectors.joining(",\n")));
    try {
      byte[] text = Templates.html("animation.html", page).getBytes(StandardCharsets.UTF_8);
      OutputFile.write(
          path,
          "an animation",
          in -> new String(in.readNBytes(1024), StandardCharsets.UTF_8).contains(MARKER),
          file -> file.write(text));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot write " + path + ": " + Failures.describe(e));
    }
  }

  private String name(int coordinate) {
    return PROBLEMS.modelOf(problem).variables().coordinateNames().get(coordinate);
  }

  /** A variable's bounds; where it has none, the range of the first swarm and the best points. */
  private double[] side(int d) {
    DoubleSummaryStatistics seen =
        Stream.concat(
                frames.stream().limit(1).flatMap(frame -> frame.points.stream()),
                frames.stream().map(frame -> frame.best.position()))
            .mapToDouble(point -> point[d])
            .filter(Double::isFinite)
            .summaryStatistics();
    double low =
        Math.abs(problem.bounds().lower(d)) < 1e12 ? problem.bounds().lower(d) : seen.getMin();
    double high =
        Math.abs(problem.bounds().upper(d)) < 1e12 ? problem.bounds().upper(d) : seen.getMax();
    return new double[] {low, high > low ? high : low + 1};
  }

  /**
   * The first objective row by row, and NaN where a point is infeasible. Only formulas are
   * evaluated, since a program or a user's code may be slow, or count its calls.
   */
  private DoubleStream grid(double[][] box) {
    if (!(PROBLEMS.modelOf(problem).objective() instanceof Objective.Formulas)) {
      return DoubleStream.empty();
    }
    Variables variables = PROBLEMS.modelOf(problem).variables();
    double[][] points = new double[GRID * GRID][2];
    for (int k = 0; k < points.length; k++) {
      points[k][0] = box[0][0] + (box[0][1] - box[0][0]) * (k % GRID) / (GRID - 1);
      points[k][1] = box[1][0] + (box[1][1] - box[1][0]) * Math.floorDiv(k, GRID) / (GRID - 1);
      points[k] = variables.decode(variables.encode(points[k]));
    }
    return Optimizer.of(problem).device(Device.java()).evaluate(points).stream()
        .mapToDouble(point -> point.feasible() ? point.values()[0] : Double.NaN);
  }

  /** As the elements of an array in JavaScript. */
  private static String numbers(DoubleStream values, int digits) {
    return values
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? new BigDecimal(value, new MathContext(digits)).toString()
                    : "NaN")
        .collect(Collectors.joining(","));
  }

  private record Frame(long iteration, long evaluations, Solution best, List<double[]> points) {
    /** The counts, the best value and its place, and then each particle's. */
    String numbers() {
      DoubleStream leader =
          DoubleStream.concat(DoubleStream.of(best.values()[0]), Arrays.stream(best.position()));
      return "["
          + iteration
          + ","
          + evaluations
          + ","
          + Animation.numbers(
              DoubleStream.concat(leader, points.stream().flatMapToDouble(Arrays::stream)), 7)
          + "]";
    }
  }
}
