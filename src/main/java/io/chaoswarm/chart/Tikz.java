package io.chaoswarm.chart;

import io.chaoswarm.support.Latex;
import java.util.List;
import java.util.Locale;

/** Draws as TikZ, at a size that fits an article's line. */
final class Tikz implements Canvas {
  /** Points for each pixel. */
  private static final double SCALE = 0.7;

  private final StringBuilder body = new StringBuilder();

  Tikz(int width, int height) {
    add("\\begin{tikzpicture}[x=%spt, y=-%1$spt, line join=round]", SCALE);
    add("\\useasboundingbox (0,0) rectangle (%s,%s);", width, height);
  }

  @Override
  public void draw(Mark mark) {
    Pen pen = mark.pen();
    String colour =
        "color={rgb,255:red,%d;green,%d;blue,%d}"
            .formatted(pen.colour() >> 16, pen.colour() >> 8 & 0xFF, pen.colour() & 0xFF);
    List<String> points =
        mark.points().stream()
            .map(at -> String.format(Locale.ROOT, "(%.1f,%.1f)", at.x(), at.y()))
            .toList();
    if (points.isEmpty()) {
      return;
    }
    String dashes =
        pen.dashes().isEmpty()
            ? ""
            : ", dash pattern=on " + pen.dashes().get(0) + "pt off " + pen.dashes().get(1) + "pt";
    switch (mark.kind()) {
      case LINE ->
          add(
              "\\draw[%s, line width=%.2fpt%s] %s;",
              colour, SCALE * pen.width(), dashes, String.join(" -- ", points));
      case AREA ->
          add(
              "\\fill[%s, opacity=%.2f] %s -- cycle;",
              colour, Mark.TINT, String.join(" -- ", points));
      case DOTS ->
          points.forEach(
              at ->
                  add(
                      "\\fill[%s] %s circle (%.2fpt);",
                      colour, at, SCALE * Mark.DOT * pen.width()));
    }
  }

  @Override
  public void text(String text, double x, double baseline, Align align, TextSize size) {
    // Neighbouring superscripts are one exponent.
    String label = Latex.escaped(text).replace("}$$^{", "");
    String anchor = align == Align.START ? "base west" : align == Align.END ? "base east" : "base";
    if (!text.isEmpty()) {
      add(
          "\\node[anchor=%s, inner sep=0%s,"
              + " font=\\fontsize{%d}{%3$d}\\selectfont] at"
              + " (%.1f,%.1f) {%s};",
          anchor,
          align == Align.UPWARD ? ", rotate=90" : "",
          Math.round(SCALE * size.pixels()),
          x,
          baseline,
          label);
    }
  }

  private void add(String template, Object... values) {
    body.append(String.format(Locale.ROOT, template, values)).append('\n');
  }

  String picture() {
    return body + "\\end{tikzpicture}\n";
  }
}
