package io.chaoswarm.chart;

import java.util.List;
import java.util.stream.IntStream;

/** Something drawn through points. Its name, unless empty, is for the legend and tooltips. */
public record Mark(Kind kind, String name, Pen pen, List<Point> points) {
  /** The opacity of an area. */
  static final float TINT = 0.16f;

  /** A dot's radius, in widths of its pen. */
  static final double DOT = 1.5;

  /** What is made of the points. */
  public enum Kind {
    LINE,
    AREA,
    DOTS
  }

  /** A place, in the axes' values or in pixels. */
  public record Point(double x, double y) {}

  /** From the x and y of each point in turn. */
  public static Mark of(Kind kind, String name, Pen pen, double... xy) {
    IntStream each = IntStream.range(0, xy.length / 2);
    return new Mark(
        kind, name, pen, each.mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1])).toList());
  }

  /** Values that are not finite are left out, and a lone point becomes a dot. */
  public static Mark line(String name, Pen pen, List<Point> points) {
    List<Point> finite = points.stream().filter(point -> Double.isFinite(point.y())).toList();
    return new Mark(
        finite.stream().distinct().count() == 1 ? Kind.DOTS : Kind.LINE, name, pen, finite);
  }

  /** A box plot's box, from five values: an end, the quartiles and the other end. */
  public static List<Mark> box(String name, Pen pen, double x, double half, double[] five) {
    double[] outline = rectangle(x - half, five[1], x + half, five[3]);
    double cap = half / 3;
    Pen thick = new Pen(pen.colour(), 2.5 * pen.width(), pen.dashes());
    return List.of(
        of(Kind.AREA, name, pen, outline),
        of(Kind.LINE, name, pen, outline),
        of(Kind.LINE, name, pen, x, five[1], x, five[0], x - cap, five[0], x + cap, five[0]),
        of(Kind.LINE, name, pen, x, five[3], x, five[4], x - cap, five[4], x + cap, five[4]),
        of(Kind.LINE, name, thick, x - half, five[2], x + half, five[2]));
  }

  static double[] rectangle(double left, double top, double right, double bottom) {
    return new double[] {left, top, right, top, right, bottom, left, bottom, left, top};
  }
}
