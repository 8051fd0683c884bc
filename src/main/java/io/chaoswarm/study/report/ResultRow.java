package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.plan.StudyProblem;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.stats.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One problem's row in the table of results, for every format. */
record ResultRow(
    StudyProblem problem,
    String measure,
    String conditions,
    boolean moreIsBetter,
    int digits,
    List<Entry> entries) {
  /**
   * One algorithm's figures, which are NaN where it has none.
   *
   * @param best whether no algorithm of the study has a better median
   * @param beaten whether one is significantly better
   * @param verdict of the first algorithm against this one
   * @param drawnByCorrection whether that would be no draw without the correction
   */
  record Entry(
      double mean,
      double deviation,
      double median,
      double lowerQuartile,
      double upperQuartile,
      boolean best,
      boolean beaten,
      Optional<Verdict> verdict,
      boolean drawnByCorrection) {}

  /** The study's own algorithms, and then the quoted ones. */
  static List<String> headings(Plan plan, Published published) {
    return Stream.concat(
            plan.algorithms().stream().map(StudyAlgorithm::label),
            published.algorithms().stream().map(name -> name + " (quoted)"))
        .toList();
  }

  static ResultRow of(Comparison comparison, Published published) {
    List<Entry> entries = new ArrayList<>();
    for (Series series : comparison.series()) {
      Summary of = series.scores();
      double[] quartiles =
          DoubleStream.of(of.lowerQuartile(), of.upperQuartile())
              .map(series::shown)
              .sorted()
              .toArray();
      int algorithm = entries.size();
      entries.add(
          new Entry(
              series.shown(of.mean()),
              of.deviation(),
              series.shown(of.median()),
              quartiles[0],
              quartiles[1],
              comparison.leads(algorithm),
              comparison.beaten(algorithm),
              comparison.firstAgainst(algorithm, comparison.correction()),
              !comparison
                  .firstAgainst(algorithm, comparison.correction())
                  .equals(comparison.firstAgainst(algorithm, Correction.NONE))));
    }
    for (String algorithm : published.algorithms()) {
      Published.Quote quote =
          published
              .of(comparison.problem(), algorithm)
              .orElse(new Published.Quote(Double.NaN, Double.NaN, Double.NaN));
      entries.add(
          new Entry(
              quote.mean(),
              quote.deviation(),
              quote.median(),
              Double.NaN,
              Double.NaN,
              false,
              false,
              Optional.empty(),
              false));
    }
    return new ResultRow(
        comparison.problem(),
        comparison.measure(),
        comparison.metric().conditions(),
        comparison.metric().sign() < 0,
        comparison.digits(),
        entries);
  }

  /**
   * Splits the indices below {@code count} into even, consecutive groups of at most {@code most}.
   */
  static List<List<Integer>> groups(int count, int most) {
    int groups = (count + most - 1) / most;
    return IntStream.range(0, groups)
        .mapToObj(
            k ->
                IntStream.range(
                        (k * count + groups - 1) / groups, ((k + 1) * count + groups - 1) / groups)
                    .boxed()
                    .toList())
        .toList();
  }
}
