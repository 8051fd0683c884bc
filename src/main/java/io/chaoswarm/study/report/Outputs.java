package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.WholeFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes everything that follows from a folder's runs. */
public final class Outputs {
  public static final String REPORT = "report.html";

  private static final String RUNS = "runs.csv";
  private static final String SUMMARY = "summary.csv";
  private static final String COMPARISONS = "comparisons.csv";
  private static final String RANKING = "ranking.csv";
  private static final String LATEX = "tables.tex";
  private static final String LOGS = "ioh";

  public static final List<String> NAMES =
      List.of(REPORT, RUNS, SUMMARY, COMPARISONS, RANKING, LATEX, LOGS);

  private Outputs() {}

  public static Totals write(Path folder, Plan plan, Journal journal, String command) {
    Totals totals = new Totals(plan.entrants());
    CsvTables csv = new CsvTables();
    LatexTables latex = new LatexTables(plan);
    HtmlReport html = new HtmlReport(plan);
    try {
      IohLogs logs = new IohLogs(folder.resolve(LOGS), plan);
      WholeFile.write(
          folder.resolve(RUNS),
          out -> {
            Writer runs = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            CsvTables.startRuns(runs);
            for (int problem = 0; problem < plan.arenas().size(); problem++) {
              Contest contest = Contest.of(plan, problem, journal);
              totals.add(contest);
              csv.add(contest, runs);
              latex.add(contest);
              html.add(contest);
              logs.add(contest);
            }
            runs.flush();
          });
      WholeFile.write(folder.resolve(SUMMARY), csv.summary());
      WholeFile.write(folder.resolve(COMPARISONS), csv.comparisons());
      WholeFile.write(folder.resolve(RANKING), CsvTables.ranking(plan, totals));
      WholeFile.write(folder.resolve(LATEX), latex.text(totals));
      WholeFile.write(folder.resolve(REPORT), html.text(totals, command));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the tables to "
              + folder
              + ": "
              + Failures.describe(e)
              + "; the runs are kept",
          e);
    }
    return totals;
  }
}
