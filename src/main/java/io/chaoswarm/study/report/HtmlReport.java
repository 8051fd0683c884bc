package io.chaoswarm.study.report;

import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Drawing;
import io.chaoswarm.chart.Figure;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Templates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gathers what the template report.html shows of a study. The page loads nothing, and runs no
 * script.
 */
final class HtmlReport {
  private static final int MOST_FAILURES = 50;

  /** The most convergence curves on the page, so that it opens quickly. */
  private static final int MOST_CURVES = 500;

  /** A legend of more algorithms would hide the charts if it stayed in view. */
  private static final int MOST_IN_VIEW = 12;

  /** The most charts in one gallery, so that the page opens quickly. */
  private static final int MOST_CHARTS = 60;

  private record Picture(String caption, String svg) {
    static Picture of(String caption, Drawing drawing) {
      return new Picture(caption, drawing.svg().element(caption));
    }

    static Picture of(String caption, Chart chart, List<Mark> legend) {
      return of(caption, new Figure(360, 240, 10, "", List.of(chart), legend));
    }
  }

  /** The pictures of one section. */
  private record Gallery(List<Picture> pictures) {
    Gallery() {
      this(new ArrayList<>());
    }

    void add(String caption, Chart chart) {
      pictures.add(Picture.of(caption, chart, List.of()));
    }

    @SuppressWarnings("UnusedMethod") // The templates call it.
    boolean any() {
      return !pictures.isEmpty();
    }

    boolean hasRoom() {
      return pictures.size() < MOST_CHARTS;
    }
  }

  private record Entry(int number, Cell key, String arguments) {}

  private final Plan plan;
  private final HtmlTables tables;
  private final List<HtmlTables.Details> details = new ArrayList<>();
  private final Gallery convergence = new Gallery();
  private final Gallery boxes = new Gallery();
  private final Gallery runtimes = new Gallery();
  private final Gallery fronts = new Gallery();
  private final Gallery logged = new Gallery();
  private final Gallery sweeps = new Gallery();

  HtmlReport(Plan plan, Published published) {
    this.plan = plan;
    tables = new HtmlTables(plan, published);
  }

  void add(Comparison comparison, Figures figures) {
    if (details.size() * plan.algorithms().size() < MOST_CURVES) {
      details.add(tables.details(comparison));
      String title = comparison.problem().title();
      figures.convergence().ifPresent(chart -> convergence.add(title, chart));
      figures.boxes().ifPresent(chart -> boxes.add(title, chart));
      figures.runtimes().ifPresent(chart -> runtimes.add(title, chart));
    }
  }

  void addFront(String title, Chart chart) {
    if (fronts.hasRoom()) {
      fronts.add(title, chart);
    }
  }

  void addLogged(String title, Chart chart) {
    if (logged.hasRoom()) {
      logged.add(title, chart);
    }
  }

  void addSweep(String title, Chart chart, List<Mark> legend) {
    if (sweeps.hasRoom()) {
      sweeps.pictures.add(Picture.of(title, chart, legend));
    }
  }

  /** The suites' runtime distributions come by their titles. */
  String text(Totals totals, Map<String, Chart> suites, String command, List<String> caveats) {
    Gallery ofSuites = new Gallery();
    suites.forEach(ofSuites::add);
    Map<String, Object> page = new HashMap<>(setUp(totals, command));
    page.putAll(statistics(totals));
    page.put("title", plan.title());
    page.put("plan", plan);
    page.put(
        "budgets",
        IntStream.range(0, plan.problems().size())
            .mapToObj(this::budgetOf)
            .distinct()
            .collect(Collectors.joining("; or ")));
    page.put(
        "ended",
        totals.ended() == plan.size()
            ? ""
            : Numbers.grouped(totals.ended()) + " of " + Numbers.grouped(plan.size()));
    page.put(
        "failed",
        totals.failures().isEmpty() ? "" : Numbers.counted(totals.failures().size(), "run"));
    page.put("caveats", caveats);
    page.put("details", details);
    page.put(
        "shown",
        details.size() < plan.problems().size() ? Numbers.counted(details.size(), "problem") : "");
    page.put("few", plan.algorithms().size() <= MOST_IN_VIEW);
    page.putAll(
        Map.of(
            "fronts",
            fronts,
            "suites",
            ofSuites,
            "convergence",
            convergence,
            "boxes",
            boxes,
            "runtimes",
            runtimes,
            "logged",
            logged,
            "sweeps",
            sweeps));
    return Templates.html("report/report.html", page);
  }

  private Map<String, Object> statistics(Totals totals) {
    HtmlTables unquoted = new HtmlTables(plan, Published.NONE);
    int lost = totals.lostToCorrection();
    return Map.ofEntries(
        Map.entry("problems", Numbers.counted(totals.friedman.blocks(), "problem")),
        Map.entry(
            "friedman",
            Double.isNaN(totals.friedman.p()) ? "" : Cell.number(totals.friedman.p(), 4)),
        Map.entry("level", RankSum.SIGNIFICANT),
        Map.entry("correction", totals.correction.phrase),
        Map.entry("bySpeed", !Double.isNaN(totals.cec2022Scores[0])),
        Map.entry("ranking", tables.ranking(totals)),
        Map.entry(
            "diagram",
            totals
                .diagram()
                .map(each -> Picture.of("A bar joins ranks that do not differ significantly", each))
                .stream()
                .toList()),
        Map.entry("first", plan.algorithms().get(0).label()),
        Map.entry(
            "against",
            plan.algorithms().size() > 1 ? List.of(tables.firstAgainstOthers(totals)) : List.of()),
        Map.entry("lost", lost == 0 ? "" : Numbers.counted(lost, "test")),
        Map.entry("quotes", !tables.published().algorithms().isEmpty()),
        Map.entry("results", tables.results(totals)),
        Map.entry("further", totals.further.stream().map(unquoted::results).toList()));
  }

  /** A protocol's target differs with each problem, and says nothing of the budget. */
  private String budgetOf(int problem) {
    Map<String, String> budget = new TreeMap<>(plan.rules(problem).budget());
    budget
        .keySet()
        .removeIf(key -> key.equals("target") && !plan.rules().budget().containsKey(key));
    return HtmlTables.listed(budget);
  }

  private Map<String, Object> setUp(Totals totals, String command) {
    List<Entry> algorithms = new ArrayList<>();
    for (StudyAlgorithm each : plan.algorithms()) {
      algorithms.add(
          new Entry(
              algorithms.size() + 1,
              tables.key(algorithms.size()),
              String.join(" ", each.arguments())));
    }
    return Map.ofEntries(
        Map.entry("command", command),
        Map.entry("versions", String.join(", ", totals.versions)),
        Map.entry("java", Runtime.version()),
        Map.entry("system", System.getProperty("os.name") + " " + System.getProperty("os.arch")),
        Map.entry("devices", String.join("; ", totals.devices)),
        Map.entry("precision", plan.rules().precision()),
        Map.entry("seed", plan.rules().seed()),
        Map.entry("commonSeeds", plan.rules().methodology().commonSeeds()),
        Map.entry("tolerance", Numbers.exact(plan.rules().tolerance())),
        Map.entry("seconds", Numbers.brief(totals.seconds)),
        Map.entry("algorithms", algorithms),
        Map.entry("failures", totals.failures().stream().limit(MOST_FAILURES).toList()));
  }
}
