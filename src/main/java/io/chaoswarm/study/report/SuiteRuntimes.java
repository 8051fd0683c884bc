package io.chaoswarm.study.report;

import io.chaoswarm.chart.Axis;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.plan.SuiteFunction;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runtime distributions over whole suites, as COCO draws them: the share of all pairs of a run and
 * a target that are reached, against the evaluations for each variable. There is one for each suite
 * and dimension, in which every problem with a known optimum counts alike.
 */
final class SuiteRuntimes {
  private static final int STEPS_A_DECADE = 20;
  private static final int STEPS = 12 * STEPS_A_DECADE;

  /** The sums over a group's problems, by algorithm and step. */
  private static final class Sums {
    final double[][] shares;
    int problems;
    int lastStep;

    Sums(int algorithms) {
      shares = new double[algorithms][STEPS];
    }
  }

  private final List<StudyAlgorithm> algorithms;
  private final Map<String, Sums> groups = new LinkedHashMap<>();

  SuiteRuntimes(List<StudyAlgorithm> algorithms) {
    this.algorithms = algorithms;
  }

  private static double perVariable(int step) {
    return Math.pow(10, (double) step / STEPS_A_DECADE);
  }

  void add(Comparison comparison) {
    if (Double.isNaN(comparison.metric().optimum()) || !comparison.complete()) {
      return;
    }
    int dimension = comparison.problem().dimension();
    String suite =
        SuiteFunction.of(comparison.problem()).map(SuiteFunction::suite).orElse("functions");
    // Two of the large-scale functions have a few variables less than the others.
    int size = suite.equals("lsgo") ? (dimension + 999) / 1000 * 1000 : dimension;
    Sums sums =
        groups.computeIfAbsent(
            suite + ", " + Numbers.counted(size, "variable"), first -> new Sums(algorithms.size()));
    long most =
        comparison.series().stream()
            .flatMap(each -> each.outcomes().stream())
            .mapToLong(Outcome::evaluations)
            .max()
            .orElseThrow();
    int last =
        (int)
            Math.max(
                1,
                Math.min(
                    STEPS - 1, Math.ceil(STEPS_A_DECADE * Math.log10((double) most / dimension))));
    double[] steps =
        IntStream.rangeClosed(0, last)
            .mapToDouble(step -> perVariable(step) * dimension * (1 + 1e-12))
            .toArray();
    sums.problems++;
    sums.lastStep = Math.max(sums.lastStep, last);
    for (int algorithm = 0; algorithm < algorithms.size(); algorithm++) {
      double[] shares =
          Figures.sharesReached(
              comparison.series().get(algorithm).lossesAt(steps), comparison.floor());
      for (int step = 0; step < STEPS; step++) {
        sums.shares[algorithm][step] += shares[Math.min(step, last)];
      }
    }
  }

  /** By their titles. */
  Map<String, Chart> charts() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    groups.forEach((title, sums) -> charts.put(title, chart(sums)));
    return charts;
  }

  private Chart chart(Sums sums) {
    List<Mark> lines = new ArrayList<>();
    for (double[] shares : sums.shares) {
      List<Mark.Point> points =
          IntStream.rangeClosed(0, sums.lastStep)
              .mapToObj(step -> new Mark.Point(perVariable(step), shares[step] / sums.problems))
              .toList();
      lines.add(
          Mark.line(algorithms.get(lines.size()).label(), Pen.ofSeries(lines.size(), 1.8), points));
    }
    return new Chart(
        Axis.logarithmic("evaluations / dimension", 1, perVariable(sums.lastStep)),
        Axis.linear("share of targets reached", 0, 1),
        lines);
  }
}
