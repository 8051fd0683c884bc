package io.chaoswarm.study.report;

import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Drawing;
import io.chaoswarm.chart.Figure;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.chart.Svg;
import io.chaoswarm.support.Numbers;
import java.util.List;

/** Pieces of HTML. */
final class Markup {
  private Markup() {}

  static String text(String plain) {
    return Svg.escape(plain);
  }

  /** An algorithm's label behind its line. */
  static String key(int algorithm, String label) {
    Svg line = new Svg(22, 10);
    line.draw(Mark.of(Mark.Kind.LINE, "", Pen.ofSeries(algorithm, 3), 0, 5, 22, 5));
    return "<span class=\"key\">" + line.element("") + text(label) + "</span>";
  }

  static String figure(String caption, Chart chart) {
    return figure(caption, new Figure(360, 240, 10, "", List.of(chart), List.of()));
  }

  static String figure(String caption, Drawing drawing) {
    return "<figure><figcaption>"
        + text(caption)
        + "</figcaption>"
        + drawing.svg().element(caption)
        + "</figure>\n";
  }

  static String count(double value) {
    return Double.isFinite(value) ? Numbers.grouped(Math.round(value)) : "&ndash;";
  }

  static String section(String title, String explanation, String body) {
    return "<section><h2>" + title + "</h2><p>" + explanation + "</p>\n" + body + "</section>\n";
  }

  static String number(double value) {
    return number(value, 4);
  }

  static String number(double value, int digits) {
    return Double.isFinite(value) ? Numbers.rounded(value, digits) : "&ndash;";
  }

  /**
   * The cells are markup already. On a narrow screen each row becomes a card, in which a cell shows
   * its heading as a label.
   */
  static String table(List<String> heading, List<List<String>> rows) {
    StringBuilder table = new StringBuilder("<table><thead><tr>");
    heading.forEach(cell -> table.append("<th>").append(cell).append("</th>"));
    table.append("</tr></thead><tbody>\n");
    List<String> labels = heading.stream().map(cell -> cell.replaceAll("<[^>]*>|\n", "")).toList();
    for (List<String> row : rows) {
      table.append("<tr>");
      for (int k = 0; k < row.size(); k++) {
        table
            .append(k == 0 ? "<td>" : "<td data-label=\"" + labels.get(k) + "\">")
            .append(row.get(k))
            .append("</td>");
      }
      table.append("</tr>\n");
    }
    return table + "</tbody></table>\n";
  }
}
