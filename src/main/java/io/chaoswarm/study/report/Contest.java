package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Arena;
import io.chaoswarm.study.plan.Entrant;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Yardstick;
import io.chaoswarm.study.stats.Comparison;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** All algorithms on one problem. */
record Contest(
    Arena arena, Yardstick yardstick, List<Series> series, List<Comparison> comparisons) {
  private static final int MOST_DIGITS = 10;

  static Contest of(Plan plan, int problem, Journal journal) {
    Arena arena = plan.arenas().get(problem);
    int runs = plan.rules().runs();
    Map<Integer, Outcome> ended = new TreeMap<>();
    int first = problem * plan.entrants().size() * runs;
    for (int number = first; number < first + plan.entrants().size() * runs; number++) {
      Outcome outcome = journal.get(plan.trial(number).key());
      if (outcome != null) {
        ended.put(number, outcome);
      }
    }
    Yardstick yardstick =
        arena.yardstick().known()
            ? arena.yardstick()
            : arena
                .yardstick()
                .from(
                    ended.values().stream()
                        .flatMap(each -> each.front().stream())
                        .toArray(double[][]::new));
    if (!arena.yardstick().known()) {
      ended.replaceAll(
          (number, each) -> each.withValue(yardstick.of(each.front().toArray(double[][]::new))));
    }
    List<Series> series = new ArrayList<>();
    for (Entrant entrant : plan.entrants()) {
      int start = first + series.size() * runs;
      List<Integer> numbers =
          IntStream.range(start, start + runs).filter(ended::containsKey).boxed().toList();
      series.add(
          Series.of(
              entrant,
              yardstick.sign(),
              numbers.stream().map(plan::trial).toList(),
              numbers.stream().map(number -> Objects.requireNonNull(ended.get(number))).toList()));
    }
    return new Contest(
        arena, yardstick, series, Comparison.ofAll(series.stream().map(Series::losses).toList()));
  }

  boolean complete() {
    return series.stream().noneMatch(each -> each.outcomes().isEmpty());
  }

  /** Whether no other algorithm has a better median. */
  boolean leads(int entrant) {
    double median = series.get(entrant).summary().median();
    return Double.isFinite(median)
        && series.stream().noneMatch(other -> other.summary().median() < median);
  }

  /** Whether some other algorithm is significantly better. */
  boolean beaten(int entrant) {
    return comparisons.stream()
        .anyMatch(
            pair ->
                (pair.first() == entrant || pair.second() == entrant)
                    && pair.winner() >= 0
                    && pair.winner() != entrant);
  }

  /** The significant digits that tell the medians apart, from 4 to 10. */
  int digits() {
    double[] medians = series.stream().mapToDouble(each -> each.summary().median()).toArray();
    IntToLongFunction different =
        digits ->
            Arrays.stream(medians)
                .mapToObj(median -> Numbers.rounded(median, digits))
                .distinct()
                .count();
    return IntStream.range(4, MOST_DIGITS)
        .filter(digits -> different.applyAsLong(digits) >= different.applyAsLong(MOST_DIGITS))
        .findFirst()
        .orElse(MOST_DIGITS);
  }

  /** The loss that distances are measured from: the optimum, or else the best of any run. */
  double floor() {
    return Double.isNaN(yardstick.optimum())
        ? series.stream()
            .flatMapToDouble(each -> Arrays.stream(each.losses()))
            .min()
            .orElse(Double.NaN)
        : yardstick.optimum();
  }

  /**
   * Numbers of evaluations, evenly spread in their logarithm over the traces; none if there are
   * none.
   */
  double[] steps(int count) {
    DoubleSummaryStatistics span =
        series.stream()
            .flatMap(each -> each.outcomes().stream())
            .map(Outcome::trace)
            .filter(trace -> !trace.isEmpty())
            .flatMapToDouble(
                trace -> DoubleStream.of(trace.get(0)[0], trace.get(trace.size() - 1)[0]))
            .summaryStatistics();
    return IntStream.range(0, span.getCount() == 0 ? 0 : count)
        .mapToDouble(
            i ->
                Math.rint(
                    span.getMin() * Math.pow(span.getMax() / span.getMin(), i / (count - 1.0))))
        .distinct()
        .toArray();
  }
}
