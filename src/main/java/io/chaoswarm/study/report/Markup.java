package io.chaoswarm.study.report;

import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** Pieces of HTML and SVG. */
final class Markup {
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#555555");
  private static final List<String> DASHES = List.of("none", "6 3", "2 2");

  private Markup() {}

  static String text(String plain) {
    return plain
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String colour(int entrant) {
    return COLOURS.get(entrant % COLOURS.size());
  }

  static String stroke(int entrant) {
    return " stroke=\""
        + colour(entrant)
        + "\" stroke-dasharray=\""
        + DASHES.get(entrant / COLOURS.size() % DASHES.size())
        + "\"";
  }

  /** An algorithm's label behind its line. */
  static String key(int entrant, String label) {
    return "<span class=\"key\"><svg width=\"22\" height=\"10\" aria-hidden=\"true\"><path d=\"M0"
        + " 5h22\" stroke-width=\"3\""
        + stroke(entrant)
        + "/></svg>"
        + text(label)
        + "</span>";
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
