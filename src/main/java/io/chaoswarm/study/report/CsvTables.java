package io.chaoswarm.study.report;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.PlannedRun;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.plan.StudyProblem;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.CsvCells;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables for programs and spreadsheets. Their columns are kept for good. */
final class CsvTables {
  private static final String SUMMARY =
      "problem,dimension,algorithm,measure,runs,failed,without_value,median,q1,q3,mean,std,best,worst,success_rate,evaluations_to_target,expected_evaluations,seconds,mean_error,std_error,median_error,first_algorithm,quoted,objectives,reference_point,conditions";

  private final StringWriter summary = new StringWriter();
  private final StringWriter indicators = new StringWriter();
  private final StringWriter pooled = new StringWriter();
  private final StringWriter comparisons = new StringWriter();

  private final Published published;

  CsvTables(Published published) {
    this.published = published;
    heading(summary, SUMMARY);
    heading(pooled, SUMMARY);
    heading(indicators, SUMMARY);
    heading(
        comparisons,
        "problem,dimension,algorithm,other,p,p_holm,a12,better,p_holm_first,correction");
  }

  static void startRuns(Writer runs) {
    heading(
        runs,
        "problem,dimension,algorithm,run,seed,value,evaluations,seconds,measure,violation,iterations,stopped,evaluations_to_target,shift,rotate,error,command,error_to_optimum");
  }

  void add(Comparison comparison, Writer runs) {
    StudyProblem problem = comparison.problem();
    for (int place = 0; place < comparison.series().size(); place++) {
      Series series = comparison.series().get(place);
      String label = series.algorithm().label();
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < series.outcomes().size(); i++) {
        PlannedRun run = series.runs().get(i);
        Outcome outcome = series.outcomes().get(i);
        rows.add(
            List.of(
                problem.label(),
                problem.dimension(),
                label,
                run.repetition(),
                run.seed(),
                outcome.value(),
                outcome.evaluations(),
                outcome.ending().seconds(),
                comparison.metric().name(),
                outcome.violation(),
                outcome.ending().iterations(),
                outcome.ending().stopped(),
                outcome.toTarget() > 0 ? outcome.toTarget() : "",
                seed(problem, "shift"),
                seed(problem, "rotate"),
                Names.withoutControls(outcome.ending().error()),
                run.command(),
                series.error(series.scored(outcome.value()))));
      }
      write(runs, rows);
    }
    summarise(comparison, summary);
  }

  /** For a row of the tables, which is a problem that was added or a pool of several. */
  void addRow(Comparison row, boolean isPooled) {
    if (isPooled) {
      summarise(row, pooled);
    }
    addComparisons(row);
  }

  private void summarise(Comparison comparison, Writer out) {
    IntStream.range(0, comparison.series().size())
        .forEach(place -> addSummary(comparison, place, out));
    for (String algorithm : published.algorithms()) {
      published
          .of(comparison.problem(), algorithm)
          .ifPresent(quote -> addQuote(comparison, algorithm, quote, out));
    }
  }

  /** Only the columns that a paper gives are filled. */
  private static void addQuote(
      Comparison comparison, String algorithm, Published.Quote quote, Writer out) {
    boolean errors = !Double.isNaN(comparison.metric().optimum());
    Map<String, Object> cells = new HashMap<>();
    cells.put("problem", comparison.problem().label());
    cells.put("dimension", comparison.problem().dimension());
    cells.put("algorithm", algorithm);
    cells.put("measure", comparison.metric().name());
    cells.put(errors ? "mean_error" : "mean", quote.mean());
    cells.put(errors ? "std_error" : "std", quote.deviation());
    cells.put(errors ? "median_error" : "median", quote.median());
    cells.put("quoted", true);
    write(
        out,
        List.of(
            Arrays.stream(SUMMARY.split(",", -1))
                .map(name -> cells.getOrDefault(name, ""))
                .toList()));
  }

  static void startRecorded(Writer recorded) {
    heading(recorded, "problem,dimension,algorithm,run,evaluations,error_to_optimum");
  }

  /** Each run's errors at the recording points of its suite, if that has any. */
  static void addRecorded(Comparison comparison, Writer recorded) {
    for (Series series : comparison.series()) {
      long[] points =
          series.runs().isEmpty() ? new long[0] : series.runs().get(0).recordingPoints();
      double[][] losses = series.lossesAt(Arrays.stream(points).asDoubleStream().toArray());
      for (int run = 0; points.length > 0 && run < series.runs().size(); run++) {
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < points.length; k++) {
          rows.add(
              List.of(
                  comparison.problem().label(),
                  comparison.problem().dimension(),
                  series.algorithm().label(),
                  series.runs().get(run).repetition(),
                  points[k],
                  series.scored(losses[k][run])));
        }
        write(recorded, rows);
      }
    }
  }

  private static void addSummary(Comparison comparison, int place, Writer out) {
    Series series = comparison.series().get(place);
    StudyProblem problem = comparison.problem();
    String label = series.algorithm().label();
    Summary of = series.summary();
    write(
        out,
        List.of(
            List.of(
                problem.label(),
                problem.dimension(),
                label,
                comparison.metric().name(),
                series.outcomes().size(),
                series.count(Outcome::failed),
                series.count(outcome -> Double.isNaN(outcome.value())),
                series.shown(of.median()),
                series.quartiles()[0],
                series.quartiles()[1],
                series.shown(of.mean()),
                of.deviation(),
                series.shown(of.least()),
                series.shown(of.most()),
                series.successRate(),
                series.evaluationsToTarget(),
                series.expectedEvaluations(),
                series.outcomes().stream()
                    .mapToDouble(outcome -> outcome.ending().seconds())
                    .average()
                    .orElse(Double.NaN),
                series.error(series.scores().mean()),
                series.error(series.scores().deviation()),
                series.error(series.scores().median()),
                comparison
                    .firstAgainst(place, comparison.correction())
                    .map(verdict -> verdict.name().toLowerCase(Locale.ROOT))
                    .orElse(""),
                false,
                PROBLEMS.modelOf(problem.problem()).columns().objectives(),
                Arrays.stream(comparison.metric().corner())
                    .mapToObj(Numbers::exact)
                    .collect(Collectors.joining(" ")),
                comparison.metric().conditions())));
  }

  private void addComparisons(Comparison comparison) {
    StudyProblem problem = comparison.problem();
    IntFunction<String> labels =
        algorithm -> algorithm < 0 ? "" : comparison.series().get(algorithm).algorithm().label();
    write(
        comparisons,
        comparison.rankSums().stream()
            .map(
                pair ->
                    List.<Object>of(
                        problem.label(),
                        problem.dimension(),
                        labels.apply(pair.first()),
                        labels.apply(pair.second()),
                        pair.p(),
                        pair.holm(),
                        pair.effect(),
                        labels.apply(pair.winner(comparison.correction())),
                        pair.holmFirst(),
                        comparison.correction().key))
            .toList());
  }

  private static Object seed(StudyProblem problem, String option) {
    String seed = problem.options().get(option);
    return seed == null ? "" : Long.valueOf(seed);
  }

  String summary() {
    return summary.toString();
  }

  void addIndicator(Comparison comparison) {
    for (int place = 0;
        comparison.metric().ofFronts() && place < comparison.series().size();
        place++) {
      addSummary(comparison, place, indicators);
    }
  }

  String indicators() {
    return indicators.toString();
  }

  String pooled() {
    return pooled.toString();
  }

  String comparisons() {
    return comparisons.toString();
  }

  static String ranking(Plan plan, Totals totals) {
    double critical = totals.friedman.postHoc().criticalDifference();
    StringWriter ranking = new StringWriter();
    heading(
        ranking,
        "algorithm,mean_rank,wins,draws,losses,friedman_p,nemenyi_p,critical_difference,first_wins,first_draws,first_losses,r_plus,r_minus,wilcoxon_p,cec2022_score");
    write(
        ranking,
        totals.order().stream()
            .map(
                algorithm ->
                    List.<Object>of(
                        plan.algorithms().get(algorithm).label(),
                        totals.friedman.meanRank(algorithm),
                        totals.record[algorithm][0],
                        totals.record[algorithm][1],
                        totals.record[algorithm][2],
                        totals.friedman.p(),
                        totals.postHoc(algorithm, totals.order().get(0)),
                        critical,
                        algorithm == 0 ? "" : totals.verdicts(algorithm, totals.correction)[0],
                        algorithm == 0 ? "" : totals.verdicts(algorithm, totals.correction)[1],
                        algorithm == 0 ? "" : totals.verdicts(algorithm, totals.correction)[2],
                        algorithm == 0 ? "" : totals.signedRank(algorithm).plus(),
                        algorithm == 0 ? "" : totals.signedRank(algorithm).minus(),
                        totals.signedRank(algorithm).p(),
                        totals.cec2022Scores[algorithm]))
            .toList());
    return ranking.toString();
  }

  private static void heading(Writer out, String names) {
    write(out, List.of(List.of((Object[]) names.split(",", -1))));
  }

  private static void write(Writer out, List<List<Object>> rows) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    rows.forEach(row -> csv.writeRecord(row.stream().map(CsvTables::cell).toList()));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? number.toString() : "";
    }
    return value instanceof String text ? CsvCells.inert(text) : value.toString();
  }
}
