package io.chaoswarm.reproduce;

import io.chaoswarm.Result;
import io.chaoswarm.StopReason;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Max;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.Min;

/**
 * What a row reports.
 *
 * @param ofRun a number for each run, of which less is better unless {@code moreIsBetter}
 * @param overRuns sums those up
 */
public record Measure(
    String name,
    ToDoubleFunction<Result> ofRun,
    ToDoubleFunction<double[]> overRuns,
    boolean moreIsBetter) {
  static final Measure MEAN = ofValues("mean", Measure::mean);
  static final Measure MEDIAN = ofValues("median", Measure::median);
  static final Measure BEST = ofValues("best", values -> Min.of(values).getAsDouble());
  static final Measure WORST = ofValues("worst", values -> Max.of(values).getAsDouble());

  /** A run that misses its target counts as endless. */
  static final Measure EVALUATIONS =
      new Measure(
          "median evaluations",
          run -> reachedTarget(run) ? (double) run.evaluations() : Double.POSITIVE_INFINITY,
          Measure::median,
          false);

  static final Measure SUCCESS = percentage("% of runs at the target", Measure::reachedTarget);

  private static Measure ofValues(String name, ToDoubleFunction<double[]> overRuns) {
    return new Measure(name, run -> run.best().value(), overRuns, false);
  }

  static Measure meanOf(String name, ToDoubleFunction<Result> ofRun) {
    return new Measure(name, ofRun, Measure::mean, false);
  }

  static Measure under(double goal) {
    return percentage("% under " + Numbers.exact(goal), run -> run.best().value() < goal);
  }

  /** The root of the mean squared distance of the values from the optimum's. */
  static Measure rmse(double optimum) {
    return ofValues(
        "RMSE",
        values ->
            Math.sqrt(
                mean(Arrays.stream(values).map(f -> (f - optimum) * (f - optimum)).toArray())));
  }

  private static Measure percentage(String name, Predicate<Result> holds) {
    return new Measure(name, run -> holds.test(run) ? 100 : 0, Measure::mean, true);
  }

  private static boolean reachedTarget(Result run) {
    return run.stopReason() == StopReason.TARGET;
  }

  private static double mean(double[] values) {
    return Mean.of(values).getAsDouble();
  }

  private static double median(double[] values) {
    return Median.withDefaults().withCopy(true).evaluate(values);
  }

  /** Whether a figure is at least as good as another. */
  boolean reaches(double figure, double goal) {
    return moreIsBetter ? figure >= goal : figure <= goal;
  }
}
