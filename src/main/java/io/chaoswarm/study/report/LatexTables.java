package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ranking and the medians, for a paper. They need no package. */
final class LatexTables {
  static final String RANKING_CAPTION =
      "Mean Friedman ranks, and the rank-sum tests won, drawn and lost.";

  private static final Map<Integer, String> SPELLED =
      Map.of(
          (int) '\\',
          "\\textbackslash{}",
          (int) '~',
          "\\textasciitilde{}",
          (int) '^',
          "\\textasciicircum{}",
          (int) '<',
          "\\textless{}",
          (int) '>',
          "\\textgreater{}",
          (int) '|',
          "\\textbar{}");

  private final Plan plan;
  private final StringBuilder rows = new StringBuilder();

  LatexTables(Plan plan) {
    this.plan = plan;
  }

  void add(Comparison comparison) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                escaped(comparison.problem().label()),
                String.valueOf(comparison.problem().dimension())));
    for (int algorithm = 0; algorithm < comparison.series().size(); algorithm++) {
      Series series = comparison.series().get(algorithm);
      String median = number(series.shown(series.summary().median()), comparison.digits());
      cells.add(
          (comparison.leads(algorithm) ? "{\\boldmath" + median + "}" : median)
              + (comparison.beaten(algorithm) ? "$^\\dagger$" : "")
              + " ("
              + number(series.summary().upperQuartile() - series.summary().lowerQuartile())
              + ")");
    }
    rows.append(row(cells));
  }

  String text(Totals totals) {
    String ranks =
        totals.order().stream()
            .map(
                algorithm ->
                    row(
                        List.of(
                            escaped(plan.algorithms().get(algorithm).label()),
                            number(totals.friedman.meanRank(algorithm)),
                            Arrays.stream(totals.record[algorithm])
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining("/")))))
            .collect(Collectors.joining());
    return table(RANKING_CAPTION, "lrr", List.of("Algorithm", "Rank", "W/D/L"), ranks)
        + "\n"
        + table(
            "Median (interquartile range) of "
                + plan.rules().runs()
                + " runs. The best is bold; $\\dagger$ marks one that another beats"
                + " (rank-sum test with Holm's correction, $p < "
                + RankSum.SIGNIFICANT
                + "$).",
            "lr" + "r".repeat(plan.algorithms().size()),
            Stream.concat(
                    Stream.of("Problem", "$D$"),
                    plan.algorithms().stream().map(each -> escaped(each.label())))
                .toList(),
            rows.toString());
  }

  private static String table(String caption, String columns, List<String> heading, String body) {
    return "\\begin{table}\n\\centering\n\\caption{"
        + caption
        + "}\n\\begin{tabular}{"
        + columns
        + "}\n\\hline\n"
        + row(heading)
        + "\\hline\n"
        + body
        + "\\hline\n\\end{tabular}\n\\end{table}\n";
  }

  private static String row(List<String> cells) {
    return String.join(" & ", cells) + " \\\\\n";
  }

  private static String number(double value) {
    return number(value, 4);
  }

  private static String number(double value, int digits) {
    return Double.isFinite(value)
        ? "$" + Numbers.rounded(value, digits).replaceFirst("e(-?\\d+)", " \\\\cdot 10^{$1}") + "$"
        : "--";
  }

  /** In braces, since a row that starts with [ or * would change the line break before it. */
  static String escaped(String text) {
    return Names.withoutControls(text)
        .codePoints()
        .mapToObj(
            each ->
                SPELLED.getOrDefault(
                    each, ("&%$#_{}".indexOf(each) >= 0 ? "\\" : "") + Character.toString(each)))
        .collect(Collectors.joining("", "{", "}"));
  }
}
