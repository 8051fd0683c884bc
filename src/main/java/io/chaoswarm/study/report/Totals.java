package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.stats.Friedman;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.study.store.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What is summed up over all problems. */
public final class Totals {
  final Friedman friedman;
  final Set<String> devices = new TreeSet<>();
  final Set<String> versions = new TreeSet<>();

  /** For each algorithm, the pairwise tests that it won, drew and lost. */
  final int[][] record;

  double seconds;
  private final List<StudyAlgorithm> algorithms;
  private final Map<List<Object>, double[]> values = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private int ended;

  Totals(List<StudyAlgorithm> algorithms) {
    this.algorithms = algorithms;
    friedman = new Friedman(algorithms.size());
    record = new int[algorithms.size()][3];
  }

  void add(Comparison comparison) {
    if (comparison.complete()) {
      friedman.add(
          comparison.series().stream().mapToDouble(each -> each.summary().median()).toArray());
    }
    for (RankSum pair : comparison.rankSums()) {
      for (int side : new int[] {pair.first(), pair.second()}) {
        record[side][pair.winner() < 0 ? 1 : pair.winner() == side ? 0 : 2]++;
      }
    }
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
