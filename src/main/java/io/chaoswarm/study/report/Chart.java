package io.chaoswarm.study.report;

import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small SVG chart. */
final class Chart {
  private static final int WIDTH = 360;
  private static final int HEIGHT = 240;
  private static final int LEFT = 66;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 10;
  private static final int BOTTOM = HEIGHT - 36;

  private final Axis across;
  private final Axis up;
  private final StringBuilder shapes = new StringBuilder();

  /** Without a title across, that axis has no ticks. */
  Chart(Axis across, String acrossTitle, Axis up, String upTitle) {
    this.across = across;
    this.up = up;
    for (double tick : up.ticks()) {
      shapes.append("<path class=\"grid\" d=\"M" + LEFT + " " + y(tick) + "H" + RIGHT + "\"/>");
      label(LEFT - 5, y(tick) + 3, "end", tick(tick));
    }
    for (double tick : acrossTitle.isEmpty() ? new double[0] : across.ticks()) {
      shapes.append("<path class=\"grid\" d=\"M" + x(tick) + " " + TOP + "V" + BOTTOM + "\"/>");
      label(x(tick), BOTTOM + 14, "middle", tick(tick));
    }
    label((LEFT + RIGHT) / 2.0, HEIGHT - 5, "middle", acrossTitle);
    shapes.append(
        "<text text-anchor=\"middle\" transform=\"translate(10 "
            + (TOP + BOTTOM) / 2
            + ") rotate(-90)\">"
            + Markup.text(upTitle)
            + "</text>");
  }

  private static String tick(double value) {
    return Numbers.rounded(value, 9)
        .replaceFirst("^1(0{4,})$", "1e" + Math.round(Math.log10(Math.max(1, value))));
  }

  private double x(double value) {
    return Math.rint(10 * (LEFT + (RIGHT - LEFT) * across.share(value))) / 10;
  }

  private double y(double value) {
    return Math.rint(10 * (BOTTOM - (BOTTOM - TOP) * up.share(value))) / 10;
  }

  private void label(double x, double y, String anchor, String text) {
    shapes.append(
        "<text x=\""
            + x
            + "\" y=\""
            + y
            + "\" text-anchor=\""
            + anchor
            + "\">"
            + Markup.text(text)
            + "</text>");
  }

  private String path(double[] xs, double[] ys, IntStream order) {
    return order.mapToObj(i -> x(xs[i]) + "," + y(ys[i])).collect(Collectors.joining(" "));
  }

  /** Values that are not finite are left out. */
  void line(int entrant, String name, double[] xs, double[] ys) {
    // The first point comes twice, so that a lone one shows.
    String points =
        path(
            xs,
            ys,
            IntStream.range(-1, xs.length)
                .map(i -> i < 0 ? 0 : i)
                .filter(i -> Double.isFinite(ys[i])));
    shapes.append(
        "<polyline class=\"line\""
            + Markup.stroke(entrant)
            + " points=\""
            + points
            + "\"><title>"
            + Markup.text(name)
            + "</title></polyline>");
  }

  void band(int entrant, double[] xs, double[] one, double[] other) {
    int[] known = IntStream.range(0, xs.length).filter(i -> Double.isFinite(one[i])).toArray();
    shapes.append(
        "<polygon class=\"band\" fill=\""
            + Markup.colour(entrant)
            + "\" points=\""
            + path(xs, one, Arrays.stream(known))
            + " "
            + path(
                xs, other, IntStream.range(0, known.length).map(i -> known[known.length - 1 - i]))
            + "\"/>");
  }

  /** At its own number across, from five values: an end, the quartiles and the other end. */
  void box(int entrant, String name, double[] five) {
    double middle = x(entrant + 0.5);
    double half = Math.min(18, (x(entrant + 1) - x(entrant)) * 0.3);
    String left = String.valueOf(Math.rint(middle - half));
    String right = String.valueOf(Math.rint(middle + half));
    shapes.append(
        "<g"
            + Markup.stroke(entrant)
            + " fill=\""
            + Markup.colour(entrant)
            + "\"><title>"
            + Markup.text(name)
            + "</title>"
            + "<path d=\"M"
            + middle
            + " "
            + y(five[0])
            + "V"
            + y(five[1])
            + "M"
            + middle
            + " "
            + y(five[3])
            + "V"
            + y(five[4])
            + "\"/>"
            + "<path fill-opacity=\".25\" d=\"M"
            + left
            + " "
            + y(five[1])
            + "H"
            + right
            + "V"
            + y(five[3])
            + "H"
            + left
            + "Z\"/>"
            + "<path stroke-width=\"2.5\" d=\"M"
            + left
            + " "
            + y(five[2])
            + "H"
            + right
            + "\"/></g>");
    int room = (int) ((x(entrant + 1) - x(entrant)) / 5.6);
    String shown =
        name.length() <= room
            ? name
            : name.substring(
                    0,
                    name.offsetByCodePoints(
                        0, Math.min(name.codePointCount(0, name.length()), Math.max(0, room - 1))))
                + "\u2026";
    label(middle, BOTTOM + 14, "middle", room < 4 ? "" : shown);
  }

  String figure(String caption) {
    return "<figure><figcaption>"
        + Markup.text(caption)
        + "</figcaption><svg viewBox=\"0 0 "
        + WIDTH
        + " "
        + HEIGHT
        + "\" role=\"img\" aria-label=\""
        + Markup.text(caption)
        + "\">"
        + shapes
        + "</svg></figure>\n";
  }
}
