package io.chaoswarm.study.report;

import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Mark.Point;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of one problem. Each is empty where there is nothing to draw. */
final class Figures {
  private static final int STEPS = 60;

  /** COCO's: five a decade, from 100 down to 1e-8. */
  private static final int TARGETS = 51;

  /** Below this, a logarithmic axis would spend its room on rounding errors. */
  private static final double LEAST_SHOWN = 1e-32;

  private final Comparison comparison;
  private final double[] steps;
  private final List<double[][]> losses;

  Figures(Comparison comparison) {
    this.comparison = comparison;
    steps = comparison.steps(STEPS, Outcome::trace);
    losses = comparison.series().stream().map(series -> series.lossesAt(steps)).toList();
  }

  private double shown(double loss) {
    double optimum = comparison.metric().optimum();
    return Double.isNaN(optimum)
        ? comparison.metric().sign() * loss
        : Math.max(0, comparison.series().get(0).scored(loss));
  }

  private Axis measure(Stream<double[]> values) {
    String title =
        Double.isNaN(comparison.metric().optimum()) ? comparison.metric().name() : "error";
    return Axis.around(title, values.flatMapToDouble(Arrays::stream), LEAST_SHOWN);
  }

  private Optional<Chart> overEvaluations(Axis up, List<Mark> marks) {
    return Optional.of(
        new Chart(Axis.logarithmic("evaluations", steps[0], steps[steps.length - 1]), up, marks));
  }

  private Mark line(int algorithm, double[] values) {
    List<Point> points =
        IntStream.range(0, steps.length).mapToObj(i -> new Point(steps[i], values[i])).toList();
    return Mark.line(label(algorithm), Pen.ofSeries(algorithm, 1.8), points);
  }

  private Mark band(int algorithm, double[] better, double[] worse) {
    List<Point> outline = new ArrayList<>();
    for (int step = 0; step < steps.length; step++) {
      if (Double.isFinite(better[step])) {
        outline.add(new Point(steps[step], better[step]));
        outline.add(0, new Point(steps[step], worse[step]));
      }
    }
    return new Mark(Mark.Kind.AREA, "", Pen.ofSeries(algorithm, 1), outline);
  }

  private String label(int algorithm) {
    return comparison.series().get(algorithm).algorithm().label();
  }

  Optional<Chart> convergence() {
    if (steps.length == 0) {
      return Optional.empty();
    }
    List<double[]> quartileCurves = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    for (int algorithm = 0; algorithm < losses.size(); algorithm++) {
      double[][] band = new double[3][steps.length];
      for (int step = 0; step < steps.length; step++) {
        double[] quartiles = Summary.quartiles(losses.get(algorithm)[step]);
        for (int k = 0; k < band.length; k++) {
          band[k][step] = shown(quartiles[k]);
        }
      }
      quartileCurves.addAll(List.of(band));
      marks.add(band(algorithm, band[0], band[2]));
      marks.add(line(algorithm, band[1]));
    }
    return overEvaluations(measure(quartileCurves.stream()), marks);
  }

  /** The median of a logged value, for each algorithm that has it. */
  Optional<Chart> logged(String name) {
    Function<Outcome, List<double[]>> curve = run -> run.logs().getOrDefault(name, List.of());
    double[] at = comparison.steps(STEPS, curve);
    List<Mark> lines = new ArrayList<>();
    for (Series series : comparison.series()) {
      double[][] values = series.tracesAt(at, curve, 1);
      List<Point> medians =
          IntStream.range(0, at.length)
              .mapToObj(
                  step ->
                      new Point(
                          at[step],
                          Summary.quartiles(
                              Arrays.stream(values[step]).filter(Double::isFinite).toArray())[1]))
              .toList();
      lines.add(Mark.line(series.algorithm().label(), Pen.ofSeries(lines.size(), 1.8), medians));
    }
    DoubleStream all = lines.stream().flatMap(line -> line.points().stream()).mapToDouble(Point::y);
    return at.length == 0
        ? Optional.empty()
        : Optional.of(
            new Chart(
                Axis.logarithmic("evaluations", at[0], at[at.length - 1]),
                Axis.around(name, all, LEAST_SHOWN),
                lines));
  }

  /** The median result against a swept setting, in the band between the quartiles. */
  Chart of(Sweep sweep) {
    List<Mark> marks = new ArrayList<>();
    for (int k = 0; k < sweep.lines().size(); k++) {
      List<Point> medians = new ArrayList<>();
      List<Point> outline = new ArrayList<>();
      sweep
          .lines()
          .get(k)
          .algorithms()
          .forEach(
              (value, algorithm) -> {
                Summary of = comparison.series().get(algorithm).summary();
                medians.add(new Point(value, shown(of.median())));
                if (Double.isFinite(of.upperQuartile())) {
                  outline.add(new Point(value, shown(of.lowerQuartile())));
                  outline.add(0, new Point(value, shown(of.upperQuartile())));
                }
              });
      Mark line = Mark.line(sweep.lines().get(k).label(), Pen.ofSeries(k, 1.8), medians);
      marks.addAll(
          List.of(
              new Mark(Mark.Kind.AREA, "", line.pen(), outline),
              line,
              new Mark(Mark.Kind.DOTS, line.name(), line.pen(), line.points())));
    }
    double[] values = sweep.values();
    Axis across =
        values[0] > 0
            ? Axis.around(sweep.setting(), Arrays.stream(values), 0)
            : Axis.linear(sweep.setting(), Arrays.stream(values));
    return new Chart(
        across,
        measure(marks.stream().map(mark -> mark.points().stream().mapToDouble(Point::y).toArray())),
        marks);
  }

  Optional<Chart> boxes() {
    List<double[]> fives =
        comparison.series().stream()
            .map(Series::summary)
            .map(
                of ->
                    DoubleStream.of(
                            of.least(),
                            of.lowerQuartile(),
                            of.median(),
                            of.upperQuartile(),
                            of.most())
                        .map(this::shown)
                        .toArray())
            .toList();
    if (fives.stream().noneMatch(five -> Double.isFinite(five[0]))) {
      return Optional.empty();
    }
    List<Mark> marks = new ArrayList<>();
    double half = Math.min(0.3, 0.065 * fives.size());
    for (int algorithm = 0; algorithm < fives.size(); algorithm++) {
      if (Double.isFinite(fives.get(algorithm)[0])) {
        marks.addAll(
            Mark.box(
                label(algorithm),
                Pen.ofSeries(algorithm, 1),
                algorithm,
                half,
                fives.get(algorithm)));
      }
    }
    // The legend has the names, which would not fit here.
    List<String> labels = IntStream.rangeClosed(1, fives.size()).mapToObj(String::valueOf).toList();
    return Optional.of(new Chart(Axis.categorical(labels), measure(fives.stream()), marks));
  }

  Optional<Chart> runtimes() {
    if (steps.length == 0) {
      return Optional.empty();
    }
    double floor = comparison.floor();
    List<Mark> marks = new ArrayList<>();
    for (int algorithm = 0; algorithm < losses.size(); algorithm++) {
      marks.add(line(algorithm, sharesReached(losses.get(algorithm), floor)));
    }
    return overEvaluations(Axis.linear("share of targets reached", 0, 1), marks);
  }

  /** The mean share of targets reached by each step, from losses indexed by step and run. */
  static double[] sharesReached(double[][] losses, double floor) {
    double[] shares = new double[losses.length];
    for (int step = 0; step < losses.length; step++) {
      // A front's indicator can fall back, but a target that was reached stays so.
      shares[step] =
          Math.max(
              step == 0 ? 0 : shares[step - 1],
              Arrays.stream(losses[step])
                  .map(loss -> shareReached(loss - floor))
                  .average()
                  .orElse(Double.NaN));
    }
    return shares;
  }

  private static double shareReached(double distance) {
    return distance <= 0
        ? 1
        : Math.max(0, Math.min(TARGETS, Math.floor(5 * (2 - Math.log10(distance))) + 1)) / TARGETS;
  }
}
