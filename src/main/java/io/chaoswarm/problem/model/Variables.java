package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.language.Interval;
import io.chaoswarm.support.Numbers;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem's variables: their names, bounds and starting points, and the box that is searched. */
public final class Variables {
  /** A value this near to a bound, in shares of that bound or of a narrow range, lies on it. */
  private static final double ON_BOUND = 1e-9;

  private final Box declared;
  private final List<Span> spans;
  private final boolean named;
  private final List<double[]> starts;
  private final boolean widens;

  /** The encodings of the variables whose coordinates differ from their values. */
  private final List<Encoding> encodings;

  private final Box searched;

  /** In a start, NaN stands for a coordinate that is left to chance. */
  public Variables(Box declared, List<Span> spans, boolean named, List<double[]> starts) {
    this(declared, spans, named, starts, true, true);
  }

  private Variables(
      Box declared,
      List<Span> spans,
      boolean named,
      List<double[]> starts,
      boolean widens,
      boolean decodes) {
    this.declared = declared;
    this.spans = spans;
    this.named = named;
    // As with the bounds, -0 becomes 0.
    this.starts =
        starts.stream().map(point -> Arrays.stream(point).map(x -> x + 0.0).toArray()).toList();
    this.widens = widens;
    IntToDoubleFunction start = d -> starts.isEmpty() ? Double.NaN : starts.get(0)[d];
    List<Encoding> all =
        spans.stream()
            .filter(span -> mayBeEncoded(span, declared))
            .map(span -> new Encoding(span, declared, start, widens))
            .filter(encoding -> !encoding.isIdentity())
            .toList();
    searched = box(all, false);
    encodings = decodes ? all : List.of();
  }

  private static boolean mayBeEncoded(Span span, Box declared) {
    return span.discrete()
        || span.log()
        || IntStream.range(span.first(), span.end()).anyMatch(d -> declared.width(d) > Scale.HUGE);
  }

  private Box box(List<Encoding> encoded, boolean near) {
    if (encoded.isEmpty()) {
      return declared;
    }
    double[] lower =
        IntStream.range(0, declared.dimension()).mapToDouble(declared::lower).toArray();
    double[] upper =
        IntStream.range(0, declared.dimension()).mapToDouble(declared::upper).toArray();
    forEach(
        encoded,
        (encoding, d) -> {
          lower[d] = encoding.end(d, false, near);
          upper[d] = encoding.end(d, true, near);
        });
    return Box.of(lower, upper);
  }

  private static void forEach(List<Encoding> encoded, ObjIntConsumer<Encoding> action) {
    for (Encoding encoding : encoded) {
      IntStream.range(encoding.span.first(), encoding.span.end())
          .forEach(d -> action.accept(encoding, d));
    }
  }

  /** The continuous vector x. */
  public static Variables of(Box bounds) {
    return new Variables(bounds, List.of(Span.ofVector("x", bounds.dimension())), false, List.of());
  }

  /** The same variables for points that are evaluated as given. */
  public Variables asGiven() {
    return new Variables(declared, spans, named, starts, widens, false);
  }

  /** The same with huge bounds searched evenly, as in the checkpoints of version 0.1.0. */
  public Variables takingHugeBoundsLiterally() {
    return new Variables(declared, spans, named, starts, false, true);
  }

  public boolean widens() {
    return widens;
  }

  /** The same with further starts, each of which is checked. */
  public Variables withStarts(List<double[]> points) {
    points.forEach(this::checkStart);
    return new Variables(
        declared,
        spans,
        named,
        Stream.concat(starts.stream(), points.stream()).toList(),
        widens,
        true);
  }

  /**
   * The same with a last, fixed coordinate that names a group of rows. One that it has already is
   * replaced.
   */
  public Variables withGroup(int place) {
    int own = spans.get(spans.size() - 1).name().isEmpty() ? spans.size() - 1 : spans.size();
    int end = spans.get(own - 1).end();
    Function<IntToDoubleFunction, double[]> extended =
        values ->
            IntStream.rangeClosed(0, end)
                .mapToDouble(d -> d < end ? values.applyAsDouble(d) : place)
                .toArray();
    return new Variables(
        Box.of(extended.apply(declared::lower), extended.apply(declared::upper)),
        Stream.concat(
                spans.stream().limit(own),
                Stream.of(new Span("", end, List.of(), 0, false, List.of(), List.of())))
            .toList(),
        named,
        starts.stream().map(point -> extended.apply(d -> point[d])).toList(),
        widens,
        true);
  }

  /** Refuses a point that the variables cannot take. */
  public void checkStart(double[] point) {
    if (point.length != declared.dimension()) {
      throw new IllegalArgumentException(
          "a start has "
              + Numbers.counted(point.length, "value")
              + ", but the problem has "
              + Numbers.counted(declared.dimension(), "variable"));
    }
    for (int d = 0; d < point.length; d++) {
      if (Double.isInfinite(point[d])
          || point[d] < declared.lower(d)
          || point[d] > declared.upper(d)) {
        throw badStart(
            d,
            point,
            "outside the bounds "
                + Numbers.exact(declared.lower(d))
                + " to "
                + Numbers.exact(declared.upper(d)));
      }
    }
    forEach(encodings, (encoding, d) -> checkAllowed(encoding, d, point));
  }

  private void checkAllowed(Encoding encoding, int d, double[] point) {
    Span span = encoding.span;
    double nearest = encoding.nearest(d, point[d]);
    if (Math.abs(nearest - point[d]) > 1e-9 * span.step()) {
      throw badStart(d, point, "not one of its values; the nearest is " + Numbers.exact(nearest));
    } else if (!span.choices().isEmpty()
        && !Double.isNaN(point[d])
        && !span.choices().contains(point[d] + 0.0)) {
      throw badStart(d, point, "not one of its choices");
    }
  }

  private IllegalArgumentException badStart(int d, double[] point, String flaw) {
    return new IllegalArgumentException(
        "variable '"
            + spanOf(d).name()
            + "': the start "
            + Numbers.exact(point[d])
            + " is "
            + flaw);
  }

  /** The finite box that particles move in. */
  public Box bounds() {
    return searched;
  }

  /** The part of that box in which a search begins, which is all of it unless a bound is open. */
  public Box firstBounds() {
    return box(encodings, true);
  }

  /** The bounds of the values, as the user stated them. */
  public Box declared() {
    return declared;
  }

  public List<Span> spans() {
    return spans;
  }

  public Span spanOf(int coordinate) {
    return spans.stream().filter(each -> coordinate < each.end()).findFirst().orElseThrow();
  }

  /** Whether the user chose the names. */
  public boolean named() {
    return named;
  }

  /** As the user stated them. */
  public List<double[]> starts() {
    return starts;
  }

  /** The particle that has some values, of which NaN stays NaN. */
  public double[] encode(double[] values) {
    double[] position = values.clone();
    forEach(
        encodings,
        (encoding, d) ->
            position[d] =
                Double.isNaN(values[d])
                    ? values[d]
                    : searched.clamp(d, encoding.encode(d, values[d])));
    return position;
  }

  /** Whether some variable has steps or choices. */
  public boolean discrete() {
    return spans.stream().anyMatch(Span::discrete);
  }

  /** Whether some coordinate differs from its variable's value. */
  public boolean encoded() {
    return !encodings.isEmpty();
  }

  /** Turns a particle's coordinates into the variables' values, in place. */
  public double[] decode(double[] position) {
    forEach(encodings, (encoding, d) -> position[d] = encoding.decode(d, position[d]));
    return position;
  }

  /** A coordinate of the position as the objective sees it. */
  public Expr decoded(Expr index) {
    Affine known = Affine.of(index);
    long lowest = known == null ? 0 : known.lowest();
    long highest = known == null ? declared.dimension() - 1 : known.highest();
    Expr u = Array.POSITION.at(index);
    Expr value = u;
    for (Encoding encoding : encodings) {
      int first = encoding.span.first();
      int end = encoding.span.end();
      if (first <= lowest && highest < end) {
        return encoding.decoded(u, index.minus(first));
      } else if (first <= highest && lowest < end) {
        Expr element =
            Exprs.clamp(index.minus(first), Exprs.ZERO, Exprs.constant(end - first - 1.0));
        value =
            Exprs.ifLess(
                index, first, value, Exprs.ifLess(index, end, encoding.decoded(u, element), value));
      }
    }
    return value;
  }

  /** What values a coordinate's variable takes. */
  public Interval valuesOf(int coordinate) {
    Span span = spanOf(coordinate);
    if (!span.choices().isEmpty()) {
      return Interval.around(span.choices().stream().mapToDouble(Double::doubleValue).toArray());
    }
    double lower = declared.lower(coordinate);
    boolean evenlySpaced = span.step() > 0 || declared.width(coordinate) == 0;
    return new Interval(
        lower,
        declared.upper(coordinate),
        evenlySpaced && Interval.around(lower, span.step()).whole());
  }

  /**
   * The coordinates whose values lie on a bound, each with "lower" or "upper". A variable with
   * choices, or with at most two values, has no bound worth noting.
   */
  public Map<Integer, String> onBounds(double[] values) {
    Map<Integer, String> sides = new LinkedHashMap<>();
    for (Span span : spans) {
      for (int d = span.first(); d < span.end() && span.choices().isEmpty(); d++) {
        boolean low = liesOn(declared.lower(d), values[d], span.log() ? 0 : declared.width(d));
        if (declared.width(d) > span.step()
            && (low || liesOn(declared.upper(d), values[d], span.log() ? 0 : declared.width(d)))) {
          sides.put(d, low ? "lower" : "upper");
        }
      }
    }
    return sides;
  }

  private static boolean liesOn(double bound, double value, double width) {
    return Double.isInfinite(bound)
        ? value * Math.signum(bound) >= Scale.FURTHEST / 2
        : Math.abs(value - bound)
            <= ON_BOUND
                * Math.min(
                    Math.max(Math.abs(bound), Math.min(width, 1e-3)),
                    width == 0 ? Math.abs(bound) : width);
  }

  /** The name of each coordinate, such as {@code radius} or {@code x[1]}. */
  public List<String> coordinateNames() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        Span span = spanOf(index);
        return span.nameOf(index - span.first());
      }

      @Override
      public int size() {
        return declared.dimension();
      }
    };
  }
}
