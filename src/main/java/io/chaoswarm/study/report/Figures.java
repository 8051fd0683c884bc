package io.chaoswarm.study.report;

import io.chaoswarm.study.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The three charts of one problem. Each is empty where there is nothing to draw. */
final class Figures {
  private static final int STEPS = 60;

  /** COCO's: five a decade, from 100 down to 1e-8. */
  private static final int TARGETS = 51;

  private final Contest contest;
  private final double[] steps;
  private final List<double[][]> losses;

  Figures(Contest contest) {
    this.contest = contest;
    steps = contest.steps(STEPS);
    losses = contest.series().stream().map(series -> series.lossesAt(steps)).toList();
  }

  private double shown(double loss) {
    double optimum = contest.yardstick().optimum();
    return Double.isNaN(optimum) ? contest.yardstick().sign() * loss : Math.max(0, loss - optimum);
  }

  private String measure() {
    return Double.isNaN(contest.yardstick().optimum())
        ? contest.yardstick().name()
        : "distance to the optimum's value";
  }

  private String label(int entrant) {
    return contest.series().get(entrant).entrant().label();
  }

  String convergence() {
    if (steps.length == 0) {
      return "";
    }
    List<double[][]> bands = new ArrayList<>();
    for (double[][] runs : losses) {
      double[][] band = new double[3][steps.length];
      for (int step = 0; step < steps.length; step++) {
        double[] quartiles = Summary.quartiles(runs[step]);
        for (int k = 0; k < band.length; k++) {
          band[k][step] = shown(quartiles[k]);
        }
      }
      bands.add(band);
    }
    Chart chart =
        new Chart(
            Axis.ofEvaluations(steps),
            "evaluations",
            Axis.around(bands.stream().flatMap(Arrays::stream).flatMapToDouble(Arrays::stream)),
            measure());
    for (int entrant = 0; entrant < bands.size(); entrant++) {
      chart.band(entrant, steps, bands.get(entrant)[0], bands.get(entrant)[2]);
      chart.line(entrant, label(entrant), steps, bands.get(entrant)[1]);
    }
    return chart.figure(contest.arena().title());
  }

  String boxes() {
    List<double[]> fives =
        contest.series().stream()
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
      return "";
    }
    Chart chart =
        new Chart(
            new Axis(0, fives.size(), false),
            "",
            Axis.around(fives.stream().flatMapToDouble(Arrays::stream)),
            measure());
    for (int entrant = 0; entrant < fives.size(); entrant++) {
      if (Double.isFinite(fives.get(entrant)[0])) {
        chart.box(entrant, label(entrant), fives.get(entrant));
      }
    }
    return chart.figure(contest.arena().title());
  }

  String runtimes() {
    if (steps.length == 0) {
      return "";
    }
    double floor = contest.floor();
    Chart chart =
        new Chart(
            Axis.ofEvaluations(steps),
            "evaluations",
            new Axis(0, 1, false),
            "share of targets reached");
    for (int entrant = 0; entrant < losses.size(); entrant++) {
      double[] shares = new double[steps.length];
      for (int step = 0; step < steps.length; step++) {
        // A front's indicator can fall back, but a target that was reached stays so.
        shares[step] =
            Math.max(
                step == 0 ? 0 : shares[step - 1],
                Arrays.stream(losses.get(entrant)[step])
                    .map(loss -> shareReached(loss - floor))
                    .average()
                    .orElse(Double.NaN));
      }
      chart.line(entrant, label(entrant), steps, shares);
    }
    return chart.figure(contest.arena().title());
  }

  private static double shareReached(double distance) {
    return distance <= 0
        ? 1
        : Math.max(0, Math.min(TARGETS, Math.floor(5 * (2 - Math.log10(distance))) + 1)) / TARGETS;
  }
}
