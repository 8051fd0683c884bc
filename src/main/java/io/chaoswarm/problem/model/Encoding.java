package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.math.Rounding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Between the coordinates that particles move in and the values of one variable. Particles move
 * freely, and only the objective and the result see its scale, steps or choices.
 */
final class Encoding {
  /** A grid without a bound ends here, where doubles still hold fractions. */
  private static final double FURTHEST_STEP = 1e15;

  final Span span;

  /** One for each element, or one for all. */
  private final List<Scale> scales;

  private final List<Grid> grids;
  private final Map<List<Double>, Array> tables = new HashMap<>();
  private final Interpreter onHost;
  private final Interpreter nearest;

  /** {@code start} gives NaN for a coordinate that has no starting value. */
  Encoding(Span span, Box declared, IntToDoubleFunction start, boolean widens) {
    this.span = span;
    boolean uniform =
        IntStream.range(span.first(), span.end())
            .allMatch(
                d ->
                    declared.lower(d) == declared.lower(span.first())
                        && declared.upper(d) == declared.upper(span.first())
                        && Double.compare(start.applyAsDouble(d), start.applyAsDouble(span.first()))
                            == 0);
    scales =
        IntStream.range(span.first(), uniform ? span.first() + 1 : span.end())
            .mapToObj(
                d ->
                    Scale.of(
                        declared.lower(d),
                        declared.upper(d),
                        start.applyAsDouble(d),
                        span.log(),
                        widens))
            .toList();
    grids = span.step() > 0 ? scales.stream().map(this::gridOf).toList() : List.of();
    Expr u = new Expr.Parameter();
    Expr.Counter element = Expr.Counter.below(span.size());
    onHost = new Interpreter(decoded(u, element), List.of(u, element));
    nearest = new Interpreter(stepped(u, element), List.of(u, element));
  }

  private Grid gridOf(Scale scale) {
    double limit = scale.open() ? FURTHEST_STEP : Double.MAX_VALUE;
    return Grid.of(Math.max(-limit, scale.lower()), Math.min(limit, scale.upper()), span.step());
  }

  /** Whether a coordinate is its own value. */
  boolean isIdentity() {
    return !span.discrete() && scales.stream().allMatch(Scale::isPlain);
  }

  private Scale scaleAt(int coordinate) {
    return scales.get(scales.size() == 1 ? 0 : coordinate - span.first());
  }

  /** An end of a coordinate's range, or of the part of it in which a search begins. */
  double end(int coordinate, boolean high, boolean near) {
    if (!span.choices().isEmpty()) {
      return high ? span.choices().size() - 0.5 : -0.5;
    }
    return near ? scaleAt(coordinate).nearEnd(high) : scaleAt(coordinate).end(high);
  }

  double encode(int coordinate, double value) {
    return span.choices().isEmpty()
        ? scaleAt(coordinate).encode(value)
        : span.choices().indexOf(value);
  }

  double decode(int coordinate, double u) {
    return onHost.run(u, coordinate - span.first());
  }

  /** The nearest value that a variable with steps may take. */
  double nearest(int coordinate, double value) {
    return nearest.run(value, coordinate - span.first());
  }

  /** The value of a coordinate, for an element that counts from 0. */
  synchronized Expr decoded(Expr u, Expr element) {
    if (!span.choices().isEmpty()) {
      Expr last = Exprs.constant(span.choices().size() - 1.0);
      Expr index =
          Rounding.ROUND.call(
              Exprs.ifLess(Exprs.ZERO, u, Exprs.ifLess(u, last, u, last), Exprs.ZERO));
      return table(span.choices()).lookUp(index);
    }
    boolean plain = scales.stream().allMatch(Scale::isPlain);
    return stepped(
        plain ? u : Scale.decode(u, span.log(), part -> each(scales, part, element)), element);
  }

  private Expr stepped(Expr value, Expr element) {
    return grids.isEmpty()
        ? value
        : Grid.nearest(
            value,
            each(scales, scale -> scale.limit(true), element),
            part -> each(grids, part, element));
  }

  /** One property of each element as a table lookup, or as a constant if all elements agree. */
  private <T> Expr each(List<T> elements, ToDoubleFunction<T> part, Expr element) {
    List<Double> values = elements.stream().mapToDouble(part).boxed().toList();
    return values.stream().allMatch(values.get(0)::equals)
        ? Exprs.constant(values.get(0))
        : table(values).at(element);
  }

  private Array table(List<Double> values) {
    return tables.computeIfAbsent(
        values,
        first -> new Array.Table(values.stream().mapToDouble(Double::doubleValue).toArray()));
  }
}
