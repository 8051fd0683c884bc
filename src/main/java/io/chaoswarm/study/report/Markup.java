package io.chaoswarm.study.report;

import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Figure;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.chart.Svg;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.stream.Collectors;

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
    String svg = new Figure(360, 240, 10, "", List.of(chart), List.of()).svg().element(caption);
    return "<figure><figcaption>" + text(caption) + "</figcaption>" + svg + "</figure>\n";
  }

  static String number(double value) {
    return number(value, 4);
  }

  static String number(double value, int digits) {
    return Double.isFinite(value) ? Numbers.rounded(value, digits) : "&ndash;";
  }

  /** The cells are markup already. */
  static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  static String table(List<String> heading, CharSequence rows) {
    return "<div class=\"scroll\"><table><thead>"
        + row("th", heading)
        + "</thead><tbody>"
        + rows
        + "</tbody></table></div>\n";
  }
}
