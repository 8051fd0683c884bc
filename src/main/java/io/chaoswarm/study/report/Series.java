package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.PlannedRun;
import io.chaoswarm.study.plan.QualityMetric;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The runs of one algorithm on one problem that have ended.
 *
 * @param summary of the losses
 * @param scores of the {@link #scored} losses, which the tables show and the tests compare
 * @param optimum the least loss, or NaN where that is not known
 * @param solved a loss up to this counts as the optimum; NaN if none does
 */
record Series(
    StudyAlgorithm algorithm,
    int sign,
    List<PlannedRun> runs,
    List<Outcome> outcomes,
    Summary summary,
    Summary scores,
    double optimum,
    double solved) {
  static Series of(
      StudyAlgorithm algorithm,
      QualityMetric metric,
      double solved,
      List<PlannedRun> runs,
      List<Outcome> outcomes) {
    double[] losses = losses(metric.sign(), outcomes);
    Summary scores =
        Summary.of(
            Arrays.stream(losses).map(loss -> scored(loss, metric.optimum(), solved)).toArray());
    return new Series(
        algorithm,
        metric.sign(),
        runs,
        outcomes,
        Summary.of(losses),
        scores,
        metric.optimum(),
        solved);
  }

  /** One algorithm's runs on problems with known optima, with errors in place of values. */
  static Series pooled(List<Series> parts) {
    List<Outcome> outcomes =
        parts.stream()
            .flatMap(
                part ->
                    part.outcomes.stream()
                        .map(each -> each.withValue(part.scored(part.sign * each.value()))))
            .toList();
    Summary errors = Summary.of(losses(1, outcomes));
    List<PlannedRun> runs = parts.stream().flatMap(part -> part.runs.stream()).toList();
    return new Series(parts.get(0).algorithm, 1, runs, outcomes, errors, errors, 0, Double.NaN);
  }

  /** The error of a loss where the optimum is known, and else the loss itself. */
  double scored(double loss) {
    return scored(loss, optimum, solved);
  }

  private static double scored(double loss, double optimum, double solved) {
    return Double.isNaN(optimum) ? loss : loss <= solved ? 0 : loss - optimum;
  }

  /**
   * The scored losses to rank runs by. With {@code bySpeed}, a solved run gets -1 / evaluations, so
   * that it beats the unsolved runs and the slower ones.
   */
  double[] standings(boolean bySpeed) {
    double[] losses = losses();
    return IntStream.range(0, losses.length)
        .mapToDouble(
            run ->
                bySpeed && scored(losses[run]) == 0 && outcomes.get(run).toTarget() > 0
                    ? -1.0 / (double) outcomes.get(run).toTarget()
                    : scored(losses[run]))
        .toArray();
  }

  /** NaN where the optimum is not known. */
  double error(double score) {
    return Double.isNaN(optimum) ? Double.NaN : score;
  }

  /** The values turned so that less is better. A run without one is worse than all others. */
  double[] losses() {
    return losses(sign, outcomes);
  }

  private static double[] losses(int sign, List<Outcome> outcomes) {
    return outcomes.stream()
        .mapToDouble(
            each ->
                Double.isNaN(each.value()) ? Double.POSITIVE_INFINITY : sign * each.value() + 0.0)
        .toArray();
  }

  /** A loss in the user's own sign. */
  double shown(double loss) {
    return sign * loss + 0.0;
  }

  /** The lower and the upper quartile in the user's own sign. */
  double[] quartiles() {
    return DoubleStream.of(summary.lowerQuartile(), summary.upperQuartile())
        .map(this::shown)
        .sorted()
        .toArray();
  }

  long count(Predicate<Outcome> which) {
    return outcomes.stream().filter(which).count();
  }

  /** NaN without a target. */
  double successRate() {
    return runs.isEmpty() || Double.isNaN(runs.get(0).target())
        ? Double.NaN
        : (double) count(each -> each.toTarget() > 0) / outcomes.size();
  }

  /** The median of the successful runs. */
  double evaluationsToTarget() {
    return Summary.quartiles(
        outcomes.stream()
            .filter(each -> each.toTarget() > 0)
            .mapToDouble(each -> (double) each.toTarget())
            .toArray())[1];
  }

  /**
   * COCO's expected running time: all runs' evaluations until success or the end, divided by the
   * number of successes.
   */
  double expectedEvaluations() {
    long successes = count(each -> each.toTarget() > 0);
    return successes == 0
        ? Double.NaN
        : outcomes.stream()
                .mapToDouble(
                    each -> (double) (each.toTarget() > 0 ? each.toTarget() : each.evaluations()))
                .sum()
            / (double) successes;
  }

  /** Each run's loss after each of some rising numbers of evaluations. */
  double[][] lossesAt(double[] evaluations) {
    return tracesAt(evaluations, Outcome::trace, sign);
  }

  /**
   * As {@link #lossesAt} for any trace, times a factor. A trace is infinite before its first point.
   */
  double[][] tracesAt(double[] evaluations, Function<Outcome, List<double[]>> traceOf, int factor) {
    double[][] values = new double[evaluations.length][outcomes.size()];
    for (int run = 0; run < outcomes.size(); run++) {
      List<double[]> trace = traceOf.apply(outcomes.get(run));
      for (int step = 0, passed = 0; step < evaluations.length; step++) {
        while (passed < trace.size() && trace.get(passed)[0] <= evaluations[step]) {
          passed++;
        }
        values[step][run] =
            passed == 0 ? Double.POSITIVE_INFINITY : factor * trace.get(passed - 1)[1];
      }
    }
    return values;
  }

  /** The place of the run in the middle, or of the better of two; -1 without a run. */
  int medianRun() {
    double[] losses = losses();
    return IntStream.range(0, losses.length)
        .boxed()
        .sorted(Comparator.comparingDouble(run -> losses[run]))
        .skip(Math.max(0, losses.length - 1) / 2)
        .findFirst()
        .orElse(-1);
  }
}
