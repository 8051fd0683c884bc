package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Protocol;
import io.chaoswarm.study.plan.QualityMetric;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.plan.StudyProblem;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** All algorithms on one problem. */
record Comparison(
    StudyProblem problem,
    QualityMetric metric,
    List<Series> series,
    List<RankSum> rankSums,
    Correction correction) {
  private static final int MOST_DIGITS = 10;

  static Comparison of(Plan plan, int index, Journal journal) {
    StudyProblem problem = plan.problems().get(index);
    int runs = plan.rules(index).runs();
    Map<Integer, Outcome> ended = new TreeMap<>();
    int first = plan.first(index);
    for (int number = first; number < first + plan.algorithms().size() * runs; number++) {
      Outcome outcome = journal.get(plan.run(number).key());
      if (outcome != null) {
        ended.put(number, outcome);
      }
    }
    QualityMetric metric = completed(problem.metric(), ended.values());
    if (!problem.metric().known()) {
      ended.replaceAll((number, each) -> measured(each, metric));
    }
    double solved =
        Protocol.of(problem).floored() ? metric.optimum() + plan.rules().tolerance() : Double.NaN;
    List<Series> series = new ArrayList<>();
    for (StudyAlgorithm algorithm : plan.algorithms()) {
      int start = first + series.size() * runs;
      List<Integer> numbers =
          IntStream.range(start, start + runs).filter(ended::containsKey).boxed().toList();
      series.add(
          Series.of(
              algorithm,
              metric,
              solved,
              numbers.stream().map(plan::run).toList(),
              numbers.stream().map(number -> Objects.requireNonNull(ended.get(number))).toList()));
    }
    return of(problem, metric, series, plan.rules().methodology().correction());
  }

  private static QualityMetric completed(QualityMetric metric, Collection<Outcome> all) {
    return metric.known()
        ? metric
        : metric.from(all.stream().flatMap(each -> each.front().stream()).toArray(double[][]::new));
  }

  private static Outcome measured(Outcome run, QualityMetric metric) {
    return run.withValue(metric.of(run.front().toArray(double[][]::new)));
  }

  /** The same runs by another indicator. Their traces stay those of the first. */
  Comparison by(String indicator) {
    if (indicator.equals(metric.name())) {
      return this;
    }
    QualityMetric other =
        completed(
            problem.metric().by(indicator),
            series.stream().flatMap(each -> each.outcomes().stream()).toList());
    return of(
        problem,
        other,
        series.stream()
            .map(
                each ->
                    Series.of(
                        each.algorithm(),
                        other,
                        Double.NaN,
                        each.runs(),
                        each.outcomes().parallelStream().map(run -> measured(run, other)).toList()))
            .toList(),
        correction);
  }

  /**
   * Whether every run that has a value was stored with its front, which earlier versions left out.
   */
  boolean hasFronts() {
    return series.stream()
        .flatMap(each -> each.outcomes().stream())
        .allMatch(run -> Double.isNaN(run.value()) || !run.front().isEmpty());
  }

  /** The runs on several instances as those of one problem, whose values are their errors. */
  static Comparison pooled(StudyProblem problem, List<Comparison> instances) {
    return of(
        problem,
        problem.metric(),
        IntStream.range(0, instances.get(0).series.size())
            .mapToObj(
                k -> Series.pooled(instances.stream().map(each -> each.series.get(k)).toList()))
            .toList(),
        instances.get(0).correction);
  }

  private static Comparison of(
      StudyProblem problem, QualityMetric metric, List<Series> series, Correction correction) {
    boolean bySpeed = Protocol.ranksBySpeed(problem);
    return new Comparison(
        problem,
        metric,
        series,
        RankSum.ofAll(series.stream().map(each -> each.standings(bySpeed)).toList()),
        correction);
  }

  /**
   * The pairs of runs in which an algorithm beats another, a tie counting half: CEC 2022's score.
   */
  double winsOfRuns(int algorithm) {
    double wins = 0;
    for (RankSum pair : rankSums) {
      double all =
          (double) series.get(pair.first()).outcomes().size()
              * series.get(pair.second()).outcomes().size();
      double won = Math.rint(2 * all * pair.effect()) / 2;
      wins += pair.first() == algorithm ? won : pair.second() == algorithm ? all - won : 0;
    }
    return wins;
  }

  /** What ranks the algorithms, less being better: their medians, or their suite's score. */
  double[] standings() {
    boolean bySpeed = Protocol.ranksBySpeed(problem);
    return IntStream.range(0, series.size())
        .mapToDouble(k -> bySpeed ? -winsOfRuns(k) : series.get(k).scores().median())
        .toArray();
  }

  boolean complete() {
    return series.stream().noneMatch(each -> each.outcomes().isEmpty());
  }

  /** Whether no other algorithm has a better median. */
  boolean leads(int algorithm) {
    double median = series.get(algorithm).scores().median();
    return Double.isFinite(median)
        && series.stream().noneMatch(other -> other.scores().median() < median);
  }

  /** Whether some other algorithm is significantly better. */
  boolean beaten(int algorithm) {
    return rankSums.stream()
        .anyMatch(
            pair ->
                (pair.first() == algorithm || pair.second() == algorithm)
                    && pair.winner(correction) >= 0
                    && pair.winner(correction) != algorithm);
  }

  /** What the tables show: "error", or else the metric's name. */
  String measure() {
    return Double.isNaN(metric.optimum()) ? metric.name() : "error";
  }

  /**
   * How the first algorithm does against another; empty for itself, and where either has no runs.
   */
  Optional<Verdict> firstAgainst(int algorithm, Correction by) {
    return rankSums.stream()
        .filter(pair -> pair.first() == 0 && pair.second() == algorithm)
        .findFirst()
        .map(
            pair ->
                pair.winner(by) < 0
                    ? Verdict.DRAW
                    : pair.winner(by) == 0 ? Verdict.WIN : Verdict.LOSS);
  }

  /** The significant digits that tell the medians apart, from 4 to 10. */
  int digits() {
    double[] medians = series.stream().mapToDouble(each -> each.scores().median()).toArray();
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

  /** The loss that the charts measure distances from: the optimum, or else the best of any run. */
  double floor() {
    return Double.isNaN(metric.optimum())
        ? series.stream()
            .flatMapToDouble(each -> Arrays.stream(each.losses()))
            .min()
            .orElse(Double.NaN)
        : metric.optimum();
  }

  /**
   * Numbers of evaluations, evenly spread in their logarithm over some trace of each run; none if
   * there are none.
   */
  double[] steps(int count, Function<Outcome, List<double[]>> traceOf) {
    DoubleSummaryStatistics span =
        series.stream()
            .flatMap(each -> each.outcomes().stream())
            .map(traceOf)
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
