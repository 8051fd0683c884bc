package io.chaoswarm.study.report;

import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.CriticalDifference;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Pool;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.OutputPaths;
import io.chaoswarm.support.WholeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes everything that follows from a folder's runs. */
public final class Outputs {
  public static final String REPORT = "report.html";

  private static final String RUNS = "runs.csv";
  private static final String SUMMARY = "summary.csv";
  private static final String POOLED = "pooled.csv";
  private static final String COMPARISONS = "comparisons.csv";
  private static final String RANKING = "ranking.csv";
  private static final String LATEX = "tables.tex";
  private static final String RECORDED = "recorded.csv";
  private static final String INDICATORS = "indicators.csv";
  private static final String FRONTS = "fronts";
  private static final String LOGS = "ioh";
  private static final String FIGURES = "figures";

  public static final List<String> NAMES =
      List.of(REPORT, RUNS, SUMMARY, COMPARISONS, RANKING, LATEX, LOGS, RECORDED, POOLED);

  /** What the report and the LaTeX file start with, in a comment. */
  private static final String MARKER = "Written by Chaoswarm for a study";

  /**
   * Text that identifies an earlier output: each CSV file's header, and a sentence of the report
   * and of the LaTeX file, for those written before {@link #MARKER} existed.
   */
  private static final Map<String, String> MARKS =
      Map.of(
          REPORT, "The mean rank of each algorithm's median over ",
          RUNS, "problem,dimension,algorithm,run,seed,value,",
          SUMMARY, "problem,dimension,algorithm,measure,runs,",
          POOLED, "problem,dimension,algorithm,measure,runs,",
          COMPARISONS, "problem,dimension,algorithm,other,p,",
          RECORDED, "problem,dimension,algorithm,run,evaluations,",
          RANKING, "algorithm,mean_rank,wins,",
          LATEX, "Mean Friedman ranks, and the rank-sum tests won, drawn and lost.");

  private static final int MARK_WITHIN_BYTES = 1 << 16;

  private final Path folder;
  private final Plan plan;
  private final Published published;
  private final Totals totals;
  private final CsvTables csv;
  private final SuiteRuntimes runtimes;
  private final FigureFiles files;
  private final HtmlReport html;
  private final MedianFronts fronts;
  private final IohLogs logs;
  private final List<Sweep> sweeps;
  private final Map<Pool, List<Comparison>> waiting = new HashMap<>();

  private Outputs(Path folder, Plan plan, Published published) throws IOException {
    this.folder = folder;
    this.plan = plan;
    this.published = published;
    totals = new Totals(plan.algorithms(), plan.rules().methodology().correction());
    sweeps = Sweep.among(plan.algorithms());
    csv = new CsvTables(published);
    runtimes = new SuiteRuntimes(plan.algorithms());
    files = new FigureFiles(folder.resolve(FIGURES), plan.algorithms());
    html = new HtmlReport(plan, published);
    fronts = new MedianFronts(folder.resolve(FRONTS), files);
    logs = new IohLogs(folder.resolve(LOGS));
  }

  /** Refuses a folder where an output would replace an input. */
  public static void checkNoInputIsLost(Path folder, Plan plan) {
    for (String name : Stream.concat(NAMES.stream(), Stream.of(INDICATORS)).toList()) {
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
      OutputFile.makeWay(folder.resolve(name), "a study's output", startsAs(name));
    }
  }

  private static OutputFile.Kind startsAs(String name) {
    String mark = MARKS.get(name);
    return in -> {
      String start = new String(in.readNBytes(MARK_WITHIN_BYTES), StandardCharsets.UTF_8);
      return mark != null && (start.contains(mark) || start.contains(MARKER));
    };
  }

  private static void writeText(Path file, WholeFile.Text text) throws IOException {
    WholeFile.write(file, text.inUtf8());
  }

  private void writeOverviews(Map<String, Chart> suites) throws IOException {
    for (Map.Entry<String, Chart> suite : suites.entrySet()) {
      files.write("runtimes " + suite.getKey(), suite.getValue());
    }
    Optional<CriticalDifference> diagram = totals.diagram();
    if (diagram.isPresent()) {
      files.write("critical difference", diagram.get());
    }
  }

  /** A pool's row of the tables, once its last problem has come. */
  private Optional<Comparison> completed(Pool pool, Comparison next) {
    List<Comparison> members = waiting.computeIfAbsent(pool, first -> new ArrayList<>());
    members.add(next);
    if (members.size() < pool.size()) {
      return Optional.empty();
    }
    waiting.remove(pool);
    return Optional.of(pool.size() == 1 ? next : Comparison.pooled(pool.problem(), members));
  }

  /** The report shows the caveats above its results. */
  public static Totals write(
      Path folder,
      Plan plan,
      Published published,
      Journal journal,
      String command,
      List<String> caveats) {
    try {
      makeWay(folder);
      Outputs outputs = new Outputs(folder, plan, published);
      writeText(
          folder.resolve(RUNS),
          runs ->
              writeText(
                  folder.resolve(RECORDED),
                  recorded -> {
                    CsvTables.startRuns(runs);
                    CsvTables.startRecorded(recorded);
                    for (int index = 0; index < plan.problems().size(); index++) {
                      outputs.add(index, Comparison.of(plan, index, journal), runs, recorded);
                    }
                  }));
      outputs.finish(command, caveats);
      return outputs.totals;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the tables to "
              + folder
              + ": "
              + Failures.describe(e)
              + "; the runs are kept",
          e);
    }
  }

  /** One problem's runs, by the measure that their traces have. */
  private void add(int index, Comparison traced, Writer runs, Writer recorded) throws IOException {
    List<Comparison> measured =
        plan.measures(index).stream()
            .limit(traced.hasFronts() ? Long.MAX_VALUE : 1)
            .map(traced::by)
            .toList();
    Comparison comparison = measured.get(0);
    totals.addRuns(comparison);
    csv.add(comparison, runs);
    Pool pool = plan.pools().get(index);
    completed(pool, comparison)
        .ifPresent(
            row -> {
              totals.addRow(row, published);
              csv.addRow(row, pool.size() > 1);
            });
    totals.addFurther(measured.subList(1, measured.size()));
    measured.forEach(csv::addIndicator);
    CsvTables.addRecorded(comparison, recorded);
    Figures figures = new Figures(traced);
    html.add(comparison, figures);
    drawExtras(comparison, figures);
    fronts.write(comparison, html::addFront);
    runtimes.add(traced);
    logs.add(traced);
    Optional<Chart> convergence = figures.convergence();
    if (convergence.isPresent()) {
      files.write("convergence " + comparison.problem().title(), convergence.get());
    }
  }

  /** The curves of logged values, and the results against swept settings. */
  private void drawExtras(Comparison comparison, Figures traced) throws IOException {
    String title = comparison.problem().title();
    for (String name : plan.rules().methodology().logged()) {
      Optional<Chart> curves = traced.logged(name);
      if (curves.isPresent()) {
        html.addLogged(name + " on " + title, curves.get());
        files.write("logged " + name + " " + title, curves.get());
      }
    }
    for (Sweep sweep : sweeps) {
      Chart chart = new Figures(comparison).of(sweep);
      html.addSweep(sweep.setting() + " on " + title, chart, sweep.legend());
      files.write("sweep " + sweep.setting() + " " + title, List.of(chart), sweep.legend());
    }
  }

  private void finish(String command, List<String> caveats) throws IOException {
    Map<String, Chart> suites = runtimes.charts();
    writeOverviews(suites);
    logs.finish();
    WholeFile.write(folder.resolve(SUMMARY), csv.summary());
    if (plan.problems().stream().anyMatch(problem -> problem.metric().ofFronts())) {
      OutputFile.write(
          folder.resolve(INDICATORS),
          "a study's output",
          startsAs(SUMMARY),
          out -> out.write(csv.indicators().getBytes(StandardCharsets.UTF_8)));
    }
    WholeFile.write(folder.resolve(POOLED), csv.pooled());
    WholeFile.write(folder.resolve(COMPARISONS), csv.comparisons());
    WholeFile.write(folder.resolve(RANKING), CsvTables.ranking(plan, totals));
    WholeFile.write(folder.resolve(LATEX), new LatexTables(plan, published, totals).text());
    WholeFile.write(
        folder.resolve(REPORT),
        html.text(
            totals,
            suites,
            command,
            Stream.concat(caveats.stream(), Caveats.of(plan, published).stream()).toList()));
  }
}
