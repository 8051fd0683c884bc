package io.chaoswarm.study.report;

import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.stats.RankSum;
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

  private String key(int algorithm) {
    return Markup.key(algorithm, plan.algorithms().get(algorithm).label());
  }

  private Stream<String> keys() {
    return IntStream.range(0, plan.algorithms().size()).mapToObj(this::key);
  }

  void add(Comparison comparison) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                Markup.text(comparison.problem().label())
                    + "<small>"
                    + comparison.metric().name()
                    + (comparison.metric().sign() < 0 ? ", more" : ", less")
                    + " is better</small>",
                Numbers.grouped(comparison.problem().dimension())));
    for (int algorithm = 0; algorithm < comparison.series().size(); algorithm++) {
      Series series = comparison.series().get(algorithm);
      cells.add(
          "<span class=\""
              + (comparison.leads(algorithm)
                  ? "best"
                  : comparison.beaten(algorithm) ? "beaten" : "")
              + "\">"
              + Markup.number(series.shown(series.summary().median()), comparison.digits())
              + (comparison.beaten(algorithm) ? " &dagger;" : "")
              + "</span><small>"
              + Markup.number(series.quartiles()[0], comparison.digits())
              + " to "
              + Markup.number(series.quartiles()[1], comparison.digits())
              + "</small>");
    }
    medians.append(Markup.row("td", cells));
    addDetails(comparison);
    Figures figures = new Figures(comparison);
    String title = comparison.problem().title();
    figures.convergence().ifPresent(chart -> convergence.append(Markup.figure(title, chart)));
    figures.boxes().ifPresent(chart -> boxes.append(Markup.figure(title, chart)));
    figures.runtimes().ifPresent(chart -> runtimes.append(Markup.figure(title, chart)));
  }

  private void addDetails(Comparison comparison) {
    StringBuilder rows = new StringBuilder();
    for (int algorithm = 0; algorithm < comparison.series().size(); algorithm++) {
      Series series = comparison.series().get(algorithm);
      Summary of = series.summary();
      rows.append(
          Markup.row(
              "td",
              Stream.concat(
                      Stream.of(key(algorithm)),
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
        comparison.rankSums().stream()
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
    Map<String, String> options = new TreeMap<>(comparison.problem().options());
    options.remove("dim");
    if (comparison.metric().corner().length > 0) {
      options.put(
          "hypervolume up to",
          Arrays.stream(comparison.metric().corner())
              .mapToObj(Numbers::brief)
              .collect(Collectors.joining(", ")));
    }
    details.append(
        "<details><summary>"
            + Markup.text(comparison.problem().title())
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
        + Numbers.counted(plan.algorithms().size(), "algorithm")
        + " on "
        + Numbers.counted(plan.problems().size(), "problem")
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
    for (int algorithm : totals.order()) {
      double rank = totals.friedman.meanRank(algorithm);
      rows.append(
          Markup.row(
              "td",
              Stream.concat(
                      Stream.of(
                          key(algorithm),
                          Markup.number(rank)
                              + "<span class=\"track\"><span style=\"width:"
                              + Math.round(100 * (1 - (rank - 1) / plan.algorithms().size()))
                              + "%;background:"
                              + Pen.ofSeries(algorithm, 1).cssColour()
                              + "\"></span></span>"),
                      Arrays.stream(totals.record[algorithm]).mapToObj(String::valueOf))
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
            + RankSum.SIGNIFICANT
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
    for (int algorithm = 0; algorithm < plan.algorithms().size(); algorithm++) {
      list.append(
          "<dt>"
              + key(algorithm)
              + "</dt><dd>"
              + Markup.text(String.join(" ", plan.algorithms().get(algorithm).arguments()))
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
