package io.chaoswarm.study.report;

import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.report.Cell.Table;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.study.stats.SignedRank;
import io.chaoswarm.study.stats.Summary;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cells of the tables on a study's page. */
record HtmlTables(Plan plan, Published published) {
  /** More algorithms go into further tables, and more problems only into the CSV files. */
  private static final int MOST_COLUMNS = 8;

  private static final int MOST_CELLS = 8000;

  /** With more algorithms, a problem lists only the tests of the first. */
  private static final int MOST_FOR_ALL_PAIRS = 10;

  /**
   * The tables of one measure, and the count of their problems if that is not all, or else empty.
   */
  record Results(String shows, List<Table> tables, String onlyFirst) {}

  record Details(String problem, String options, List<Table> tables) {}

  Cell key(int algorithm) {
    String label = ResultRow.headings(plan, published).get(algorithm);
    return algorithm < plan.algorithms().size() ? Cell.key(algorithm, label) : Cell.quote(label);
  }

  Table ranking(Totals totals) {
    List<Integer> order = totals.order();
    List<String> headings =
        new ArrayList<>(
            List.of("Algorithm", "Mean rank", "p against the best", "Wins", "Draws", "Losses"));
    boolean scored = !Double.isNaN(totals.cec2022Scores[0]);
    if (scored) {
      headings.add("CEC 2022 score");
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (int algorithm : order) {
      double rank = totals.friedman.meanRank(algorithm);
      Cell.Bar bar =
          new Cell.Bar(
              Math.round(100 * (1 - (rank - 1) / order.size())),
              Pen.ofSeries(algorithm, 1).cssColour());
      List<Cell> cells =
          new ArrayList<>(
              List.of(
                  key(algorithm),
                  Cell.withBar(rank, bar),
                  Cell.of(Cell.number(totals.postHoc(algorithm, order.get(0)), 3))));
      Arrays.stream(totals.record[algorithm]).mapToObj(Cell::count).forEach(cells::add);
      if (scored) {
        cells.add(Cell.of(Numbers.exact(totals.cec2022Scores[algorithm])));
      }
      rows.add(cells);
    }
    return Table.under(headings, rows);
  }

  /** The first algorithm against each other, under every correction and across the problems. */
  Table firstAgainstOthers(Totals totals) {
    List<String> headings = new ArrayList<>(List.of("Against"));
    Arrays.stream(Correction.values()).forEach(each -> headings.add("+/=/−, " + each.key));
    headings.addAll(List.of("R+", "R−", "Wilcoxon's p"));
    List<List<Cell>> rows = new ArrayList<>();
    for (int algorithm = 1; algorithm < plan.algorithms().size(); algorithm++) {
      List<Cell> cells = new ArrayList<>(List.of(key(algorithm)));
      for (Correction each : Correction.values()) {
        cells.add(Cell.of(totals.verdictsOf(algorithm, each)));
      }
      SignedRank test = totals.signedRank(algorithm);
      cells.addAll(
          List.of(
              Cell.of(Numbers.exact(test.plus())),
              Cell.of(Numbers.exact(test.minus())),
              Cell.of(Cell.number(test.p(), 3))));
      rows.add(cells);
    }
    return Table.under(headings, rows);
  }

  Results results(Totals totals) {
    int algorithms = ResultRow.headings(plan, published).size();
    int most = Math.max(1, MOST_CELLS / algorithms);
    List<Table> tables = new ArrayList<>();
    for (List<Integer> columns : ResultRow.groups(algorithms, MOST_COLUMNS)) {
      BiFunction<Cell, IntFunction<Cell>, List<Cell>> line =
          (first, each) ->
              Stream.concat(Stream.of(first), columns.stream().map(each::apply)).toList();
      List<List<Cell>> rows = new ArrayList<>();
      for (ResultRow row : totals.rows.subList(0, Math.min(most, totals.rows.size()))) {
        rows.add(
            line.apply(problemOf(row), column -> Cell.of(row.entries().get(column), row.digits())));
      }
      if (plan.algorithms().size() > 1) {
        rows.add(
            line.apply(
                Cell.of("+/=/−"), column -> Cell.of(totals.verdictsOf(column, totals.correction))));
      }
      tables.add(Table.of(line.apply(Cell.of("Problem"), this::key), rows));
    }
    return new Results(
        totals.shows(), tables, totals.rows.size() > most ? Numbers.counted(most, "problem") : "");
  }

  private static Cell problemOf(ResultRow row) {
    return Cell.of(
        row.problem().label(),
        Stream.of(
                Numbers.counted(row.problem().dimension(), "variable"),
                row.measure() + (row.moreIsBetter() ? ", more" : ", less") + " is better",
                row.conditions())
            .filter(note -> !note.isEmpty())
            .toList());
  }

  Details details(Comparison comparison) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Series series : comparison.series()) {
      Summary of = series.scores();
      rows.add(
          List.of(
              key(rows.size()),
              Cell.count(series.outcomes().size()),
              Cell.count((double) series.count(run -> Double.isNaN(run.value()))),
              Cell.of(series.shown(of.mean())),
              Cell.of(of.deviation()),
              Cell.of(series.shown(of.least())),
              Cell.of(series.shown(of.most())),
              Cell.of(100 * series.successRate()),
              Cell.count(series.evaluationsToTarget())));
    }
    Correction correction = comparison.correction();
    List<List<Cell>> tests =
        comparison.rankSums().stream()
            .filter(pair -> pair.first() == 0 || rows.size() <= MOST_FOR_ALL_PAIRS)
            .map(
                pair ->
                    List.of(
                        key(pair.first()),
                        key(pair.second()),
                        Cell.of(pair.p()),
                        Cell.of(pair.corrected(correction)),
                        Cell.of(pair.effect()),
                        pair.winner(correction) < 0
                            ? Cell.of("neither")
                            : key(pair.winner(correction))))
            .toList();
    Map<String, String> options = new TreeMap<>(comparison.problem().options());
    options.remove("dim");
    List<Table> tables =
        List.of(
            Table.under(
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
                rows),
            Table.under(
                List.of("Algorithm", "Against", "p", "p, corrected", "Effect A", "Better"), tests));
    return new Details(
        comparison.problem().title(), listed(options), tables.subList(0, tests.isEmpty() ? 1 : 2));
  }

  static String listed(Map<String, String> options) {
    return options.entrySet().stream()
        .map(
            option -> {
              boolean counts = option.getKey().matches("evaluations.*|iterations|stall");
              return option.getKey().replace('_', ' ')
                  + " "
                  + (counts
                      ? Numbers.grouped(Long.parseLong(option.getValue()))
                      : option.getValue());
            })
        .collect(Collectors.joining(", "));
  }
}
