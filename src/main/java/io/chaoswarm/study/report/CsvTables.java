package io.chaoswarm.study.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.PlannedRun;
import io.chaoswarm.study.plan.StudyProblem;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.CsvCells;
import io.chaoswarm.support.Names;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The tables for programs and spreadsheets. Their columns are kept for good. */
final class CsvTables {
  private final StringWriter summary = new StringWriter();
  private final StringWriter comparisons = new StringWriter();

  CsvTables() {
    heading(
        summary,
        "problem,dimension,algorithm,measure,runs,failed,without_value,median,q1,q3,mean,std,best,worst,success_rate,evaluations_to_target,expected_evaluations,seconds");
    heading(comparisons, "problem,dimension,algorithm,other,p,p_holm,a12,better");
  }

  static void startRuns(Writer runs) {
    heading(
        runs,
        "problem,dimension,algorithm,run,seed,value,evaluations,seconds,measure,violation,iterations,stopped,evaluations_to_target,shift,rotate,error,command");
  }

  void add(Comparison comparison, Writer runs) {
    StudyProblem problem = comparison.problem();
    for (Series series : comparison.series()) {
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
                run.command()));
      }
      write(runs, rows);
      addSummary(comparison, series);
    }
    addComparisons(comparison);
  }

  private void addSummary(Comparison comparison, Series series) {
    StudyProblem problem = comparison.problem();
    String label = series.algorithm().label();
    Summary of = series.summary();
    write(
        summary,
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
                    .orElse(Double.NaN))));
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
                        labels.apply(pair.winner())))
            .toList());
  }

  private static Object seed(StudyProblem problem, String option) {
    String seed = problem.options().get(option);
    return seed == null ? "" : Long.valueOf(seed);
  }

  String summary() {
    return summary.toString();
  }

  String comparisons() {
    return comparisons.toString();
  }

  static String ranking(Plan plan, Totals totals) {
    StringWriter ranking = new StringWriter();
    heading(ranking, "algorithm,mean_rank,wins,draws,losses,friedman_p");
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
                        totals.friedman.p()))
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
