package io.chaoswarm.study.report;

import io.chaoswarm.chart.CriticalDifference;
import io.chaoswarm.study.plan.Protocol;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.stats.Friedman;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.study.stats.SignedRank;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is summed up over all problems. */
public final class Totals {
  final Friedman friedman;
  final Set<String> devices = new TreeSet<>();
  final Set<String> versions = new TreeSet<>();

  /** For each algorithm, the pairwise tests that it won, drew and lost. */
  final int[][] record;

  /** Counts of each {@link Verdict} of the first algorithm, by correction and then by opponent. */
  private final Map<Correction, int[][]> verdicts = new EnumMap<>(Correction.class);

  /** The sums of {@link Comparison#winsOfRuns} over CEC 2022's problems; NaN without any. */
  final double[] cec2022Scores;

  /** Of each problem that all algorithms have runs on. */
  private final List<double[]> medians = new ArrayList<>();

  final Correction correction;

  final List<ResultRow> rows = new ArrayList<>();

  /** The rows and the verdicts of the indicators that do not rank. */
  final List<Totals> further = new ArrayList<>();

  double seconds;
  private final List<StudyAlgorithm> algorithms;
  private final Map<List<Object>, double[]> values = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private int ended;

  Totals(List<StudyAlgorithm> algorithms, Correction correction) {
    this.correction = correction;
    cec2022Scores = new double[algorithms.size()];
    Arrays.fill(cec2022Scores, Double.NaN);
    this.algorithms = algorithms;
    friedman = new Friedman(algorithms.size());
    for (Correction each : Correction.values()) {
      verdicts.put(each, new int[algorithms.size()][Verdict.values().length]);
    }
    record = new int[algorithms.size()][3];
  }

  void addRow(Comparison comparison, Published published) {
    rows.add(ResultRow.of(comparison, published));
    for (Correction each : Correction.values()) {
      for (int algorithm = 1; algorithm < algorithms.size(); algorithm++) {
        int[] counts = verdicts(algorithm, each);
        comparison
            .firstAgainst(algorithm, each)
            .ifPresent(verdict -> counts[List.of(Verdict.values()).indexOf(verdict)]++);
      }
    }
    if (comparison.complete()) {
      friedman.add(comparison.standings());
      medians.add(
          comparison.series().stream().mapToDouble(each -> each.scores().median()).toArray());
      if (Protocol.ranksBySpeed(comparison.problem())) {
        Arrays.setAll(
            cec2022Scores,
            k ->
                (Double.isNaN(cec2022Scores[k]) ? 0 : cec2022Scores[k]) + comparison.winsOfRuns(k));
      }
    }
    for (RankSum pair : comparison.rankSums()) {
      for (int side : new int[] {pair.first(), pair.second()}) {
        record[side][pair.winner(correction) < 0 ? 1 : pair.winner(correction) == side ? 0 : 2]++;
      }
    }
  }

  /** Adds a row for each further indicator. Published figures belong only to the ranking one. */
  void addFurther(List<Comparison> others) {
    for (int k = 0; k < others.size(); k++) {
      if (k == further.size()) {
        further.add(new Totals(algorithms, correction));
      }
      further.get(k).addRow(others.get(k), Published.NONE);
    }
  }

  /** Whether its rows measure fronts. */
  boolean ofFronts() {
    return rows.stream().anyMatch(row -> row.problem().metric().ofFronts());
  }

  /** What its rows show, for a caption. */
  String shows() {
    return ofFronts()
        ? "of the fronts' "
            + rows.stream().map(ResultRow::measure).distinct().collect(Collectors.joining(" or "))
        : "of the error to the optimum where that is known, and else of the value";
  }

  void addRuns(Comparison comparison) {
    for (Series series : comparison.series()) {
      values.put(
          List.of(
              comparison.problem().label(),
              comparison.problem().dimension(),
              series.algorithm().label()),
          series.outcomes().stream().mapToDouble(Outcome::value).toArray());
      for (int run = 0; run < series.outcomes().size(); run++) {
        Outcome.Ending ending = series.outcomes().get(run).ending();
        ended++;
        seconds += ending.seconds();
        devices.add(ending.device());
        versions.add(ending.version());
        if (!ending.error().isEmpty()) {
          failures.add(
              series.algorithm().label()
                  + " on "
                  + comparison.problem().title()
                  + ", run "
                  + series.runs().get(run).repetition()
                  + ": "
                  + ending.error());
        }
      }
    }
    devices.remove("");
  }

  /** The first algorithm's wins, draws and losses against another. */
  int[] verdicts(int algorithm, Correction by) {
    return Objects.requireNonNull(verdicts.get(by))[algorithm];
  }

  /** The same as "7/3/2"; empty for the first algorithm, and for a quoted one. */
  String verdictsOf(int algorithm, Correction by) {
    return algorithm == 0 || algorithm >= algorithms.size()
        ? ""
        : Arrays.stream(verdicts(algorithm, by))
            .mapToObj(Numbers::grouped)
            .collect(Collectors.joining("/"));
  }

  /**
   * How many of the first algorithm's tests are significant only without the study's correction.
   */
  int lostToCorrection() {
    return IntStream.range(1, algorithms.size())
        .map(k -> verdicts(k, correction)[1] - verdicts(k, Correction.NONE)[1])
        .sum();
  }

  /** The first algorithm's medians against another's, across the problems. */
  SignedRank signedRank(int algorithm) {
    return SignedRank.of(medians.stream().mapToDouble(each -> each[algorithm] - each[0]).toArray());
  }

  /** The post-hoc test's p for two algorithms' mean ranks; NaN for one with itself. */
  double postHoc(int algorithm, int other) {
    return algorithm == other
        ? Double.NaN
        : friedman.postHoc().p(friedman.meanRank(algorithm) - friedman.meanRank(other));
  }

  /** Empty with fewer than two algorithms or problems. */
  Optional<CriticalDifference> diagram() {
    double critical = friedman.postHoc().criticalDifference();
    return Double.isNaN(critical)
        ? Optional.empty()
        : Optional.of(
            new CriticalDifference(
                FigureFiles.WIDTH,
                FigureFiles.FONT_SIZE,
                order().stream().map(k -> algorithms.get(k).label()).toList(),
                order().stream().map(friedman::meanRank).toList(),
                critical));
  }

  /** The algorithms' numbers, from the best. */
  List<Integer> order() {
    return IntStream.range(0, algorithms.size())
        .boxed()
        .sorted(Comparator.comparingDouble(friedman::meanRank))
        .toList();
  }

  public Map<String, Double> ranking() {
    Map<String, Double> ranking = new LinkedHashMap<>();
    order()
        .forEach(
            algorithm ->
                ranking.put(algorithms.get(algorithm).label(), friedman.meanRank(algorithm)));
    return ranking;
  }

  /** By problem, dimension and algorithm. */
  public Map<List<Object>, double[]> values() {
    return values;
  }

  public List<String> failures() {
    return failures;
  }

  public int ended() {
    return ended;
  }
}
