package io.chaoswarm.study.report;

import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.chart.Svg;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the page's tables, as the template cell.html shows it.
 *
 * @param heading that of its column, which a narrow screen shows beside it
 * @param line an algorithm's line as SVG, or empty
 * @param notes small lines below the text
 */
record Cell(
    String heading,
    String text,
    String line,
    boolean quoted,
    List<String> notes,
    @Nullable Bar bar,
    @Nullable Figures figures) {
  private static final String NONE = "–";

  /** In percent of its track. */
  record Bar(long width, String colour) {}

  /** What a result shows beside its median. Those that it lacks are empty. */
  record Figures(
      String style,
      boolean beaten,
      String verdict,
      String lowerQuartile,
      String upperQuartile,
      String mean,
      String deviation) {}

  /** The cells of one line. */
  record Row(List<Cell> cells) {}

  /** As the template table.html shows it. */
  record Table(List<Cell> headings, List<Row> rows) {
    static Table of(List<Cell> headings, List<List<Cell>> rows) {
      return new Table(
          headings,
          rows.stream()
              .map(
                  cells ->
                      new Row(
                          IntStream.range(0, cells.size())
                              .mapToObj(k -> cells.get(k).under(k == 0 ? "" : headings.get(k).text))
                              .toList()))
              .toList());
    }

    static Table under(List<String> headings, List<List<Cell>> rows) {
      return of(headings.stream().map(Cell::of).toList(), rows);
    }
  }

  static Cell of(String text) {
    return of(text, List.of());
  }

  static Cell of(String text, List<String> notes) {
    return new Cell("", text, "", false, notes, null, null);
  }

  static Cell of(double value) {
    return of(number(value, 4));
  }

  static Cell count(double value) {
    return of(Double.isFinite(value) ? Numbers.grouped(Math.round(value)) : NONE);
  }

  /** An algorithm's label behind its line. */
  static Cell key(int algorithm, String label) {
    Svg line = new Svg(22, 10);
    line.draw(Mark.of(Mark.Kind.LINE, "", Pen.ofSeries(algorithm, 3), 0, 5, 22, 5));
    return new Cell("", label, line.element(""), false, List.of(), null, null);
  }

  static Cell quote(String label) {
    return new Cell("", label, "", true, List.of(), null, null);
  }

  static Cell withBar(double value, Bar bar) {
    return new Cell("", number(value, 4), "", false, List.of(), bar, null);
  }

  static Cell of(ResultRow.Entry entry, int digits) {
    boolean spreads = !Double.isNaN(entry.lowerQuartile());
    Figures figures =
        new Figures(
            entry.best() ? "best" : entry.beaten() ? "beaten" : "",
            entry.beaten(),
            entry
                .verdict()
                .map(verdict -> verdict.sign + (entry.drawnByCorrection() ? "*" : ""))
                .orElse(""),
            spreads ? number(entry.lowerQuartile(), digits - 1) : "",
            number(entry.upperQuartile(), digits - 1),
            Double.isNaN(entry.mean()) ? "" : number(entry.mean(), digits - 1),
            Double.isNaN(entry.deviation()) ? "" : number(entry.deviation(), 2));
    return new Cell("", number(entry.median(), digits), "", false, List.of(), null, figures);
  }

  static String number(double value, int digits) {
    return Double.isFinite(value) ? Numbers.rounded(value, digits) : NONE;
  }

  private Cell under(String column) {
    return new Cell(column, text, line, quoted, notes, bar, figures);
  }

  /** Whether it is only its text and its notes. */
  boolean plain() {
    return line.isEmpty() && !quoted && bar == null && figures == null;
  }
}
