package io.chaoswarm.chart;

import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Templates;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws as SVG, in which labels stay text. */
public final class Svg implements Canvas {
  private final String size;
  private final StringBuilder body = new StringBuilder();

  public Svg(int width, int height) {
    size =
        String.format(Locale.ROOT, "width='%d' height='%d' viewBox='0 0 %1$d %2$d'", width, height)
            .replace('\'', '"');
    add("<rect height='%s' style='fill:rgb(255,255,255);stroke:none;' width='%s'/>", height, width);
  }

  @Override
  public void draw(Mark mark) {
    Pen pen = mark.pen();
    String title =
        mark.name().isEmpty() ? "" : "<title>" + Templates.inHtml(mark.name()) + "</title>";
    String points =
        mark.points().stream()
            .map(at -> brief(at.x()) + "," + brief(at.y()))
            .collect(Collectors.joining(" "));
    String dashes = pen.dashes().stream().map(String::valueOf).collect(Collectors.joining(" "));
    switch (mark.kind()) {
      case LINE ->
          add(
              "<polyline fill='none' stroke='%s' stroke-width='%s' stroke-dasharray='%s'"
                  + " points='%s'>%s</polyline>",
              pen.cssColour(), pen.width(), dashes.isEmpty() ? "none" : dashes, points, title);
      case AREA ->
          add(
              "<polygon fill='%s' opacity='%s' points='%s'>%s</polygon>",
              pen.cssColour(), Mark.TINT, points, title);
      case DOTS -> {
        add("<g fill='%s'>%s", pen.cssColour(), title);
        String radius = brief(Mark.DOT * pen.width());
        mark.points()
            .forEach(
                at ->
                    add("<circle cx='%s' cy='%s' r='%s'/>", brief(at.x()), brief(at.y()), radius));
        add("</g>");
      }
    }
  }

  @Override
  public void text(String text, double x, double baseline, Align align, TextSize size) {
    if (!text.isEmpty()) {
      String anchor = align == Align.START ? "start" : align == Align.END ? "end" : "middle";
      String turn = align == Align.UPWARD ? " rotate(-90)" : "";
      String weight = align == Align.TITLE ? " font-weight=\"bold\"" : "";
      add(
          "<text transform='translate(%s %s)%s' text-anchor='%s' font-size='%s'%s>%s</text>",
          brief(x), brief(baseline), turn, anchor, size.pixels(), weight, Templates.inHtml(text));
    }
  }

  /** For a page. The label is for screen readers, which skip an element without one. */
  public String element(String label) {
    return root(
        label.isEmpty()
            ? "aria-hidden=\"true\""
            : "role=\"img\" aria-label=\"" + Templates.inHtml(label) + "\"");
  }

  /** For a file, in UTF-8. */
  public String document() {
    return "<!DOCTYPE svg>\n" + root("xmlns=\"http://www.w3.org/2000/svg\"") + "\n";
  }

  private String root(String attributes) {
    return String.format(
        "<svg %s %s font-family=\"sans-serif\" fill=\"#%06x\" stroke-linejoin=\"round\">\n%s</svg>",
        attributes, size, TEXT_COLOUR, body);
  }

  /** The template's single quotes stand for double ones. */
  private void add(String template, Object... values) {
    body.append(template.replace('\'', '"').formatted(values)).append('\n');
  }

  private static String brief(double pixels) {
    return Numbers.exact(Math.rint(10 * pixels) / 10);
  }
}
