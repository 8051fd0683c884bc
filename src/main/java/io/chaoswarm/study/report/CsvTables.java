package io.chaoswarm.study.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.chaoswarm.study.plan.Arena;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Trial;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.study.store.Outcome;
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

  void add(Contest contest, Writer runs) {
    Arena arena = contest.arena();
    for (Series series : contest.series()) {
      String label = series.entrant().label();
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < series.outcomes().size(); i++) {
        Trial trial = series.trials().get(i);
        Outcome run = series.outcomes().get(i);
        rows.add(
            List.of(
                arena.label(),
                arena.dimension(),
                label,
                trial.run(),
                trial.seed(),
                run.value(),
                run.evaluations(),
                run.ending().seconds(),
                contest.yardstick().name(),
                run.violation(),
                run.ending().iterations(),
                run.ending().stopped(),
                run.toTarget() > 0 ? run.toTarget() : "",
                seed(arena, "shift"),
                seed(arena, "rotate"),
                Names.withoutControls(run.ending().error()),
                trial.command()));
      }
      write(runs, rows);
      addSummary(contest, series);
    }
    addComparisons(contest);
  }

  private void addSummary(Contest contest, Series series) {
    Arena arena = contest.arena();
    String label = series.entrant().label();
    Summary of = series.summary();
    write(
        summary,
        List.of(
            List.of(
                arena.label(),
                arena.dimension(),
                label,
                contest.yardstick().name(),
                series.outcomes().size(),
                series.count(Outcome::failed),
                series.count(run -> Double.isNaN(run.value())),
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
                    .mapToDouble(run -> run.ending().seconds())
                    .average()
                    .orElse(Double.NaN))));
  }

  private void addComparisons(Contest contest) {
    Arena arena = contest.arena();
    IntFunction<String> labels =
        entrant -> entrant < 0 ? "" : contest.series().get(entrant).entrant().label();
    write(
        comparisons,
        contest.comparisons().stream()
            .map(
                pair ->
                    List.<Object>of(
                        arena.label(),
                        arena.dimension(),
                        labels.apply(pair.first()),
                        labels.apply(pair.second()),
                        pair.p(),
                        pair.holm(),
                        pair.effect(),
                        labels.apply(pair.winner())))
            .toList());
  }

  private static Object seed(Arena arena, String option) {
    String seed = arena.options().get(option);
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
                entrant ->
                    List.<Object>of(
                        plan.entrants().get(entrant).label(),
                        totals.friedman.meanRank(entrant),
                        totals.record[entrant][0],
                        totals.record[entrant][1],
                        totals.record[entrant][2],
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

  /** A spreadsheet would take some texts for formulas, unless an apostrophe leads them. */
  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? number.toString() : "";
    }
    String text = value.toString();
    return value instanceof String && !text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0
        ? "'" + text
        : text;
  }
}
