package io.chaoswarm.study.report;

import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.stats.Comparison;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a study. It loads nothing, and runs no script. */
final class HtmlReport {
  static final String RANKING_LEAD = "The mean rank of each algorithm's median over ";

  private static final int MOST_FAILURES = 50;

  private final Plan plan;
  private final StringBuilder medians = new StringBuilder();
  private final StringBuilder details = new StringBuilder();
  private final StringBuilder convergence = new StringBuilder();
  private final StringBuilder boxes = new StringBuilder();
  private final StringBuilder runtimes = new StringBuilder();

  HtmlReport(Plan plan) {
    this.plan = plan;
  }

  private String key(int entrant) {
    return Markup.key(entrant, plan.entrants().get(entrant).label());
  }

  private Stream<String> keys() {
    return IntStream.range(0, plan.entrants().size()).mapToObj(this::key);
  }

  void add(Contest contest) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                Markup.text(contest.arena().label())
                    + "<small>"
                    + contest.yardstick().name()
                    + (contest.yardstick().sign() < 0 ? ", more" : ", less")
                    + " is better</small>",
                Numbers.grouped(contest.arena().dimension())));
    for (int entrant = 0; entrant < contest.series().size(); entrant++) {
      Series series = contest.series().get(entrant);
      cells.add(
          "<span class=\""
              + (contest.leads(entrant) ? "best" : contest.beaten(entrant) ? "beaten" : "")
              + "\">"
              + Markup.number(series.shown(series.summary().median()), contest.digits())
              + (contest.beaten(entrant) ? " &dagger;" : "")
              + "</span><small>"
              + Markup.number(series.quartiles()[0], contest.digits())
              + " to "
              + Markup.number(series.quartiles()[1], contest.digits())
              + "</small>");
    }
    medians.append(Markup.row("td", cells));
    addDetails(contest);
    Figures figures = new Figures(contest);
    String title = contest.arena().title();
    figures.convergence().ifPresent(chart -> convergence.append(Markup.figure(title, chart)));
    figures.boxes().ifPresent(chart -> boxes.append(Markup.figure(title, chart)));
    figures.runtimes().ifPresent(chart -> runtimes.append(Markup.figure(title, chart)));
  }

  private void addDetails(Contest contest) {
    StringBuilder rows = new StringBuilder();
    for (int entrant = 0; entrant < contest.series().size(); entrant++) {
      Series series = contest.series().get(entrant);
      Summary of = series.summary();
      rows.append(
          Markup.row(
              "td",
              Stream.concat(
                      Stream.of(key(entrant)),
                      DoubleStream.of(
                              series.outcomes().size(),
                              (double) series.count(run -> Double.isNaN(run.value())),
                              series.shown(of.mean()),
                              of.deviation(),
                              series.shown(of.least()),
                              series.shown(of.most()),
                              100 * series.successRate(),
                              series.evaluationsToTarget())
                          .mapToObj(Markup::number))
                  .toList()));
    }
    String tests =
        contest.comparisons().stream()
            .map(
                pair ->
                    Markup.row(
                        "td",
                        List.of(
                            key(pair.first()),
                            key(pair.second()),
                            Markup.number(pair.holm()),
                            Markup.number(pair.effect()),
                            pair.winner() < 0 ? "neither" : key(pair.winner()))))
            .collect(Collectors.joining());
    Map<String, String> options = new TreeMap<>(contest.arena().options());
    options.remove("dim");
    if (contest.yardstick().corner().length > 0) {
      options.put(
          "hypervolume up to",
          Arrays.stream(contest.yardstick().corner())
              .mapToObj(Numbers::brief)
              .collect(Collectors.joining(", ")));
    }
    details.append(
        "<details><summary>"
            + Markup.text(contest.arena().title())
            + " <small>"
            + Markup.text(listed(options))
            + "</small></summary>"
            + Markup.table(
                List.of(
                    "Algorithm",
                    "Runs",
                    "Without a value",
                    "Mean",
                    "Deviation",
                    "Best",
                    "Worst",
                    "Success, %",
                    "Evaluations to target"),
                rows)
            + (tests.isEmpty()
                ? ""
                : Markup.table(
                    List.of("Algorithm", "Against", "p, after Holm", "Effect A", "Better"), tests))
            + "</details>\n");
  }

  private static String listed(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option.getKey() + " " + option.getValue())
        .collect(Collectors.joining(", "));
  }

  String text(Totals totals, String command, List<String> caveats) {
    return "<!DOCTYPE html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
        + " content=\"width=device-width, initial-scale=1\"><title>"
        + Markup.text(plan.title())
        + "</title><style>\n"
        + Resources.text("report.css")
        + "</style></head><body>\n<h1>"
        + Markup.text(plan.title())
        + "</h1><p class=\"lead\">"
        + Numbers.counted(plan.entrants().size(), "algorithm")
        + " on "
        + Numbers.counted(plan.arenas().size(), "problem")
        + ", "
        + Numbers.counted(plan.rules().runs(), "run")
        + " each; "
        + Markup.text(listed(plan.rules().budget()))
        + "</p>\n"
        + (totals.ended() == plan.size()
            ? ""
            : "<p class=\"alert\">Only "
                + totals.ended()
                + " of "
                + plan.size()
                + " runs have ended. The same command, without --fresh, does the rest.</p>")
        + (totals.failures().isEmpty()
            ? ""
            : "<p class=\"alert\">"
                + Numbers.counted(totals.failures().size(), "run")
                + " failed; they are listed at the end.</p>")
        + caveats.stream()
            .map(caveat -> "<p class=\"alert\">This study " + Markup.text(caveat) + ".</p>")
            .collect(Collectors.joining())
        + ranking(totals)
        + section(
            "Results",
            "The median, with the quartiles below it. The best median is marked, and &dagger; means"
                + " that another algorithm is significantly better. A run without a feasible value"
                + " counts as the worst.",
            Markup.table(Stream.concat(Stream.of("Problem", "Variables"), keys()).toList(), medians)
                + "<h3>Each problem</h3>"
                + details)
        + charts(
            "Convergence",
            "The median run, in the band between the quartiles. What lies beyond an axis, such as 0"
                + " on a logarithmic one, is drawn at its end.",
            convergence)
        + charts(
            "Box plots",
            "The final values: their median, their quartiles, the best and the worst.",
            boxes)
        + charts(
            "Runtime distributions",
            "The share of runs and targets reached. The 51 targets lie from 100 down to 1e-8 short"
                + " of the optimum, or of the best run where that is not known.",
            runtimes)
        + setUp(totals, command)
        + "</body></html>\n";
  }

  private String ranking(Totals totals) {
    StringBuilder rows = new StringBuilder();
    for (int entrant : totals.order()) {
      double rank = totals.friedman.meanRank(entrant);
      rows.append(
          Markup.row(
              "td",
              Stream.concat(
                      Stream.of(
                          key(entrant),
                          Markup.number(rank)
                              + "<span class=\"track\"><span style=\"width:"
                              + Math.round(100 * (1 - (rank - 1) / plan.entrants().size()))
                              + "%;background:"
                              + Pen.ofSeries(entrant, 1).cssColour()
                              + "\"></span></span>"),
                      Arrays.stream(totals.record[entrant]).mapToObj(String::valueOf))
                  .toList()));
    }
    return section(
        "Ranking",
        RANKING_LEAD
            + Numbers.counted(totals.friedman.blocks(), "problem")
            + "; 1 is best."
            + (Double.isNaN(totals.friedman.p())
                ? ""
                : " Friedman's test gives p = " + Markup.number(totals.friedman.p()) + ".")
            + " Wins and losses count the rank-sum tests against each other algorithm on each"
            + " problem, at p &lt; "
            + Comparison.SIGNIFICANT
            + " after Holm's correction.",
        Markup.table(List.of("Algorithm", "Mean rank", "Wins", "Draws", "Losses"), rows));
  }

  private String setUp(Totals totals, String command) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Command", command.isEmpty() ? "none: it was started from Java" : command);
    facts.put(
        "Versions",
        "Chaoswarm "
            + String.join(", ", totals.versions)
            + "; Java "
            + Runtime.version()
            + " on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch"));
    facts.put("Devices", String.join("; ", totals.devices));
    facts.put("Precision", plan.rules().precision().toString());
    facts.put("Seed", String.valueOf(plan.rules().seed()));
    facts.put(
        "Success",
        "within "
            + Numbers.exact(plan.rules().tolerance())
            + " of a known optimum, or at a given target");
    facts.put("Search time", Numbers.brief(totals.seconds) + " s in all");
    StringBuilder list = new StringBuilder("<dl>");
    facts.forEach(
        (name, fact) -> list.append("<dt>" + name + "</dt><dd>" + Markup.text(fact) + "</dd>"));
    for (int entrant = 0; entrant < plan.entrants().size(); entrant++) {
      list.append(
          "<dt>"
              + key(entrant)
              + "</dt><dd>"
              + Markup.text(String.join(" ", plan.entrants().get(entrant).arguments()))
              + "</dd>");
    }
    totals.failures().stream()
        .limit(MOST_FAILURES)
        .forEach(failure -> list.append("<dt>Failed</dt><dd>" + Markup.text(failure) + "</dd>"));
    return section(
        "Set-up", "runs.csv has every run, with the command that repeats it.", list + "</dl>");
  }

  private String charts(String title, String explanation, CharSequence figures) {
    return section(
        title,
        explanation,
        figures.isEmpty()
            ? "<p>There is nothing to draw. Fronts are traced only where their reference is known"
                + " beforehand.</p>"
            : "<div class=\"legend\">"
                + keys().collect(Collectors.joining())
                + "</div><div class=\"charts\">"
                + figures
                + "</div>");
  }

  private static String section(String title, String explanation, String body) {
    return "<section><h2>" + title + "</h2><p>" + explanation + "</p>\n" + body + "</section>\n";
  }
}
