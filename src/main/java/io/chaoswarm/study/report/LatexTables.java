package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.study.stats.SignedRank;
import io.chaoswarm.support.Latex;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Templates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gathers what the template tables.tex shows: the ranking and the results, for a paper. They need
 * no package, and are cut to fit an article's pages.
 */
record LatexTables(Plan plan, Published published, Totals totals) {
  private static final int MOST_COLUMNS = 5;

  /** Numbers of more digits take the room of a column. */
  private static final int USUAL_DIGITS = 5;

  private static final int MOST_DIGITS = 7;

  /** Of one table's body, in the small type. */
  private static final int MOST_LINES = 48;

  /** Lower estimates of the characters that fit the problem's column and a whole line. */
  private static final int PROBLEM_LETTERS = 9;

  private static final int LINE_LETTERS = 45;

  /** A longer label of an algorithm is wrapped. */
  private static final int LABEL_LETTERS = 20;

  /** The share of the line that the algorithms' columns have. */
  private static final double ALGORITHMS_WIDTH = 0.74;

  /** Floats are flushed after this many tables, since LaTeX can queue only a few. */
  private static final int MOST_WAITING = 12;

  private record Figures(
      String median, boolean best, boolean beaten, String mean, String deviation, String verdict) {}

  String text() {
    List<Map<String, Object>> tables = new ArrayList<>();
    BiConsumer<String, Object> add =
        (kind, table) ->
            tables.add(
                Map.of(kind, table, "clears", tables.size() % MOST_WAITING == MOST_WAITING - 1));
    List<Integer> order = totals.order();
    inTables(order, algorithm -> rank(algorithm, order.get(0)), "0.500")
        .forEach(table -> add.accept("ranks", table));
    results().forEach(table -> add.accept("results", table));
    for (Totals other : totals.further) {
      new LatexTables(plan, Published.NONE, other)
          .results()
          .forEach(table -> add.accept("results", table));
    }
    if (totals.friedman.blocks() > 1) {
      inTables(IntStream.range(1, order.size()).boxed().toList(), this::signedRank, "0.250")
          .forEach(table -> add.accept("signedRanks", table));
    }
    return Templates.latex(
        "report/tables.tex",
        Map.of(
            "tables", tables,
            "friedman", number(totals.friedman.p(), 3),
            "critical", plain(totals.friedman.postHoc().criticalDifference()),
            "caveats", Caveats.of(plan, published),
            "runs", plan.runsEach(),
            "count", Numbers.counted(totals.friedman.blocks(), "problem"),
            "level", RankSum.SIGNIFICANT,
            "correction", totals.correction.phrase));
  }

  /** A row for each of some algorithms, under its label. */
  private List<Map<String, Object>> inTables(
      List<Integer> algorithms, IntFunction<Map<String, String>> cells, String labelWidth) {
    IntFunction<Map<String, String>> row =
        algorithm -> {
          String label = plan.algorithms().get(algorithm).label();
          Map<String, String> all = new HashMap<>(cells.apply(algorithm));
          all.putAll(
              Map.of(
                  "label",
                  label,
                  "wrapped",
                  label.length() < LABEL_LETTERS ? "" : Latex.breakable(label)));
          return all;
        };
    return ResultRow.groups(algorithms.size(), MOST_LINES / 3).stream()
        .map(
            places ->
                Map.<String, Object>of(
                    "labelWidth",
                    labelWidth,
                    "rows",
                    places.stream().map(algorithms::get).map(row::apply).toList()))
        .toList();
  }

  private Map<String, String> rank(int algorithm, int best) {
    return Map.of(
        "rank", plain(totals.friedman.meanRank(algorithm)),
        "record",
            Arrays.stream(totals.record[algorithm])
                .mapToObj(String::valueOf)
                .collect(Collectors.joining("/")),
        "p", number(totals.postHoc(algorithm, best), 3));
  }

  private Map<String, String> signedRank(int algorithm) {
    SignedRank test = totals.signedRank(algorithm);
    return Map.of(
        "plus", Numbers.exact(test.plus()),
        "minus", Numbers.exact(test.minus()),
        "p", number(test.p(), 3),
        "uncorrected", totals.verdictsOf(algorithm, Correction.NONE),
        "reported", totals.verdictsOf(algorithm, totals.correction));
  }

  private List<Map<String, Object>> results() {
    List<String> headings = ResultRow.headings(plan, published);
    List<List<ResultRow>> pages = pages();
    boolean wide = totals.rows.stream().anyMatch(row -> row.digits() > USUAL_DIGITS);
    List<Map<String, Object>> tables = new ArrayList<>();
    for (List<Integer> columns : ResultRow.groups(headings.size(), MOST_COLUMNS - (wide ? 1 : 0))) {
      for (int page = 0; page < pages.size(); page++) {
        tables.add(
            Map.of(
                "first", columns.get(0) + page == 0,
                "shows", totals.shows(),
                "quotes", !published.algorithms().isEmpty(),
                "headings", columns.stream().map(headings::get).map(Latex::breakable).toList(),
                "width", share(Math.min(0.25, ALGORITHMS_WIDTH / columns.size() - 0.012)),
                "span", columns.size() + 2,
                "spanWidth", share(Math.min(0.9, 0.35 + 0.12 * columns.size())),
                "problems", pages.get(page).stream().map(row -> problem(row, columns)).toList(),
                "summed", page == pages.size() - 1 && plan.algorithms().size() > 1,
                "sums",
                    columns.stream().map(k -> totals.verdictsOf(k, totals.correction)).toList()));
      }
    }
    return tables;
  }

  private List<List<ResultRow>> pages() {
    int heading =
        ResultRow.headings(plan, published).stream()
            .mapToInt(label -> label.length() / PROBLEM_LETTERS)
            .max()
            .orElse(0);
    List<List<ResultRow>> pages = new ArrayList<>();
    int lines = MOST_LINES;
    for (ResultRow row : totals.rows) {
      int own =
          3
              + (row.conditions().length() + LINE_LETTERS - 1) / LINE_LETTERS
              + row.problem().label().length() / PROBLEM_LETTERS;
      if (lines + own > MOST_LINES) {
        pages.add(new ArrayList<>());
        lines = heading;
      }
      pages.get(pages.size() - 1).add(row);
      lines += own;
    }
    return pages;
  }

  private static Map<String, Object> problem(ResultRow row, List<Integer> columns) {
    int digits = Math.min(row.digits(), MOST_DIGITS);
    return Map.of(
        "label", Latex.breakable(row.problem().label()),
        "dimension", row.problem().dimension(),
        "measure", row.measure(),
        "conditions", row.conditions().isEmpty() ? "" : Latex.breakable(row.conditions()),
        "cells", columns.stream().map(k -> figures(row.entries().get(k), digits)).toList());
  }

  private static Figures figures(ResultRow.Entry entry, int digits) {
    return new Figures(
        number(entry.median(), digits),
        entry.best(),
        entry.beaten(),
        number(entry.mean(), digits),
        Double.isFinite(entry.deviation()) ? number(entry.deviation(), 2) : "",
        entry.verdict().map(verdict -> verdict.sign.replace('−', '-')).orElse(""));
  }

  private static String share(double ofLine) {
    return String.format(Locale.ROOT, "%.3f", ofLine);
  }

  private static String plain(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "--";
  }

  /** As papers in the field print them, such as 1.23e-04. */
  private static String number(double value, int digits) {
    String size =
        value == 0 ? "0" : String.format(Locale.ROOT, "%." + (digits - 1) + "e", Math.abs(value));
    return Double.isFinite(value) ? (value < 0 ? "$-$" : "") + size : "--";
  }
}
