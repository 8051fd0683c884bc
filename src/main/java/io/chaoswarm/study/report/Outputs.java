package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.OutputPaths;
import io.chaoswarm.support.WholeFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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

  /** What each file has near its start, in every version, and a file of another kind has not. */
  private static final Map<String, String> MARKS =
      Map.of(
          REPORT, HtmlReport.RANKING_LEAD,
          RUNS, "problem,dimension,algorithm,run,seed,value,",
          SUMMARY, "problem,dimension,algorithm,measure,runs,",
          COMPARISONS, "problem,dimension,algorithm,other,p,",
          RANKING, "algorithm,mean_rank,wins,",
          LATEX, LatexTables.RANKING_CAPTION);

  private static final int MARK_WITHIN_BYTES = 1 << 16;

  private Outputs() {}

  /** Refuses a folder where an output would replace an input. */
  public static void checkNoInputIsLost(Path folder, Plan plan) {
    for (String name : NAMES) {
      Path taken = folder.resolve(name);
      if (plan.inputs().stream().anyMatch(input -> OutputPaths.same(input, taken))) {
        throw new IllegalArgumentException(
            taken + " is an input of the study, and would be replaced; choose another folder");
      }
    }
  }

  /** Renames what a user has put under an output's name. The logs are a folder, so have no mark. */
  private static void makeWay(Path folder) throws IOException {
    for (String name : NAMES) {
      String mark = MARKS.get(name);
      OutputFile.makeWay(
          folder.resolve(name),
          "a study's output",
          in ->
              mark != null
                  && new String(in.readNBytes(MARK_WITHIN_BYTES), StandardCharsets.UTF_8)
                      .contains(mark));
    }
  }

  /** The report shows the caveats above its results. */
  public static Totals write(
      Path folder, Plan plan, Journal journal, String command, List<String> caveats) {
    Totals totals = new Totals(plan.algorithms());
    CsvTables csv = new CsvTables();
    LatexTables latex = new LatexTables(plan);
    HtmlReport html = new HtmlReport(plan);
    try {
      makeWay(folder);
      IohLogs logs = new IohLogs(folder.resolve(LOGS));
      WholeFile.write(
          folder.resolve(RUNS),
          out -> {
            Writer runs = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            CsvTables.startRuns(runs);
            for (int index = 0; index < plan.problems().size(); index++) {
              Comparison comparison = Comparison.of(plan, index, journal);
              totals.add(comparison);
              csv.add(comparison, runs);
              latex.add(comparison);
              html.add(comparison);
              logs.add(comparison);
            }
            runs.flush();
          });
      logs.writeIndexes();
      WholeFile.write(folder.resolve(SUMMARY), csv.summary());
      WholeFile.write(folder.resolve(COMPARISONS), csv.comparisons());
      WholeFile.write(folder.resolve(RANKING), CsvTables.ranking(plan, totals));
      WholeFile.write(folder.resolve(LATEX), latex.text(totals));
      WholeFile.write(folder.resolve(REPORT), html.text(totals, command, caveats));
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
