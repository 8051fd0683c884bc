package io.chaoswarm.run;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;
import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Progress;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean of fresh evaluations of one point. The lowest of a noisy search's values is the luckiest
 * draw, and says little of that point.
 */
record NoisyEstimate(Solution mean, double standardError, int evaluations) {
  /** The estimate takes 1/SHARE of the evaluations, between FEWEST and MOST. */
  private static final int SHARE = 20;

  private static final int MOST = 1000;

  /**
   * With fewer samples, 1.96 standard errors would cover well under 95 %. A tiny budget gives the
   * estimate a quarter of its evaluations instead.
   */
  private static final int FEWEST = 40;

  private static int countFor(long evaluations) {
    long count = Math.min(MOST, Math.max(Math.min(FEWEST, evaluations / 4), evaluations / SHARE));
    // One evaluation has no standard error, so the search keeps it.
    return count < 2 ? 0 : (int) count;
  }

  /** The stop rule of the search, with the estimate's evaluations taken off its budget. */
  static StopRule leftBy(StopRule stop, Model model) {
    return model.traits().noisy() && stop.evaluations() != StopRule.NEVER
        ? stop.or(StopRule.evaluations(stop.evaluations() - countFor(stop.evaluations())))
        : stop;
  }

  /**
   * Null if the budget has no room for it. If no evaluation gives a value, the best so far stays.
   */
  static @Nullable NoisyEstimate of(Swarm swarm, double[] position, Solution best, long budget) {
    long spent = swarm.evaluations();
    int count =
        (int)
            Math.min(
                budget - spent,
                countFor(budget == StopRule.NEVER ? spent : Math.min(budget, 2 * spent)));
    List<Solution> draws =
        count < 2 ? List.of() : swarm.evaluate(Collections.nCopies(count, position));
    List<Solution> valid =
        draws.stream().filter(draw -> !Double.isNaN(draw.value() + draw.violation())).toList();
    if (valid.isEmpty()) {
      return draws.isEmpty() ? null : new NoisyEstimate(best, Double.NaN, count);
    }
    Model model = swarm.model();
    double[] answers = new double[model.columns().answers()];
    for (int k = 0; k < valid.size(); k++) {
      double[] own =
          DoubleStream.concat(
                  DoubleStream.of(valid.get(k).value()), Arrays.stream(valid.get(k).constraints()))
              .toArray();
      for (int i = 0; i < own.length; i++) {
        answers[i] += own[i] == answers[i] ? 0 : (own[i] - answers[i]) / (k + 1);
      }
    }
    double squares =
        valid.stream()
            .mapToDouble(draw -> (draw.value() - answers[0]) * (draw.value() - answers[0]))
            .sum();
    return new NoisyEstimate(
        PROBLEMS.solution(model, position, model.columns().scores(answers)),
        Math.sqrt(squares / (valid.size() - 1.0) / valid.size()),
        count);
  }

  /** The final progress, with this estimate as the best point and its evaluations counted. */
  Progress after(Progress last, Duration elapsed) {
    return ROOT.progress(
        last.iterations(), last.evaluations() + evaluations, elapsed, mean, List.of(mean));
  }
}
