package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.PlannedRun;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** The runs of one algorithm on one problem that have ended. */
record Series(
    StudyAlgorithm algorithm,
    int sign,
    List<PlannedRun> runs,
    List<Outcome> outcomes,
    Summary summary) {
  static Series of(
      StudyAlgorithm algorithm, int sign, List<PlannedRun> runs, List<Outcome> outcomes) {
    return new Series(algorithm, sign, runs, outcomes, Summary.of(losses(sign, outcomes)));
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

  /** All evaluations before success or the end, for each success; COCO's expected running time. */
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
    double[][] losses = new double[evaluations.length][outcomes.size()];
    for (int run = 0; run < outcomes.size(); run++) {
      List<double[]> trace = outcomes.get(run).trace();
      for (int step = 0, passed = 0; step < evaluations.length; step++) {
        while (passed < trace.size() && trace.get(passed)[0] <= evaluations[step]) {
          passed++;
        }
        losses[step][run] =
            passed == 0 ? Double.POSITIVE_INFINITY : sign * trace.get(passed - 1)[1];
      }
    }
    return losses;
  }
}
