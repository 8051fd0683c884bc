package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compiles a constraint. Its loops become one, over a list of their trips. */
final class ConstraintBinder {
  private static final int MOST_TRIPS = 1_000_000;

  private final Source source;
  private final Binder binder;
  private final double equalityTolerance;

  ConstraintBinder(Source source, double equalityTolerance) {
    this.source = source;
    binder = new Binder(source);
    this.equalityTolerance = equalityTolerance;
  }

  List<Constraint> bind(Scope scope) {
    Syntax whole = Parser.parseConstraint(source);
    if (!(whole instanceof Syntax.Loop loop) || !loop.function().isEmpty()) {
      String text = source.text().strip();
      return named(text, whole, values(whole, Place.of(scope)), Map.of());
    } else if (loop.clauses().size() > Binder.DEEPEST_LOOPS) {
      throw source.mistake(
          loop.at(), "loops nest deeper than the limit of " + Binder.DEEPEST_LOOPS);
    }
    Place nested = Place.of(scope);
    for (Syntax.Clause clause : loop.clauses()) {
      nested = binder.enter(clause, nested);
    }
    // Here a mistake is reported with the user's own counters.
    int links = values(loop.term(), nested).size();
    List<int[]> trips = new ArrayList<>();
    listTrips(nested.loops().stream().map(Place.Loop::counter).toList(), trips, loop);
    if (trips.isEmpty()) {
      return List.of();
    }
    List<int[]> counted =
        IntStream.range(0, loop.clauses().size())
            .mapToObj(depth -> trips.stream().mapToInt(each -> each[depth]).toArray())
            .toList();
    Map<String, int[]> loops = new LinkedHashMap<>();
    IntStream.range(0, counted.size())
        .forEach(depth -> loops.put(loop.clauses().get(depth).name().name(), counted.get(depth)));
    List<Expr> vectors =
        IntStream.range(0, links)
            .mapToObj(link -> flattened(loop, counted, link, scope).at(0))
            .toList();
    vectors.forEach(vector -> binder.checkCost(vector, loop, Place.of(scope)));
    String text = source.text().substring(0, loop.at()).strip();
    return named(text, loop.term(), vectors, loops);
  }

  /**
   * The values of one comparison of a chain over all trips. Each comparison is bound anew, since
   * two vectors cannot share a counter.
   */
  private Array flattened(Syntax.Loop loop, List<int[]> counted, int link, Scope scope) {
    Expr.Counter trip = Expr.Counter.below(counted.get(0).length);
    Place place = Place.of(scope).inside("the trip", trip, new Meaning.Scalar(trip));
    for (int depth = 0; depth < counted.size(); depth++) {
      int[] values = counted.get(depth);
      boolean rises = IntStream.range(0, values.length).allMatch(k -> values[k] == values[0] + k);
      Expr value =
          rises
              ? trip.plus(values[0])
              : new Array.Table(Arrays.stream(values).asDoubleStream().toArray()).at(trip);
      Syntax.Clause clause = loop.clauses().get(depth);
      place = place.knowing(clause.name().name(), binder.meaningAt(clause, value, place));
    }
    return new Array.Computed(trip, values(loop.term(), place).get(link));
  }

  private static List<Constraint> named(
      String text, Syntax comparison, List<Expr> values, Map<String, int[]> loops) {
    List<Syntax.Link> links = ((Syntax.Chain) comparison).links();
    return IntStream.range(0, values.size())
        .mapToObj(
            k -> new Constraint(text, values.get(k), links.get(k).operator().equals("=="), loops))
        .toList();
  }

  private void listTrips(List<Expr.Counter> counters, List<int[]> trips, Syntax loop) {
    trips.add(new int[0]);
    for (Expr.Counter counter : counters) {
      List<Expr.Counter> outer = counters.subList(0, counters.indexOf(counter));
      Interpreter from = new Interpreter(counter.from, outer);
      Interpreter to = new Interpreter(counter.to, outer);
      List<int[]> starts = List.copyOf(trips);
      trips.clear();
      for (int[] start : starts) {
        double[] known = Arrays.stream(start).asDoubleStream().toArray();
        int last = (int) to.run(known);
        for (int value = (int) from.run(known); value <= last; value++) {
          if (trips.size() == MOST_TRIPS) {
            throw source.mistake(
                loop.at(),
                "these loops make more constraints than the limit of "
                    + Numbers.grouped(MOST_TRIPS));
          }
          int[] longer = Arrays.copyOf(start, start.length + 1);
          longer[start.length] = value;
          trips.add(longer);
        }
      }
    }
  }

  /** One for each link of {@code a <= b <= c}. */
  private List<Expr> values(Syntax comparison, Place place) {
    if (!(comparison instanceof Syntax.Chain written)
        || !Parser.COMPARISONS.contains(written.links().get(0).operator())) {
      throw source.mistake(0, "a constraint must be a <= b, a >= b or a == b");
    }
    Syntax.Chain chain = Texts.asNumbers(written, place.scope(), source);
    if (!chain.equals(written)) {
      // Texts are either equal or not, so the violation is 0 or 1.
      return List.of(Operators.prefix("not", binder.bind(chain, place)));
    }
    List<Expr> values = new ArrayList<>();
    Expr left = binder.bind(chain.first(), place);
    for (Syntax.Link link : chain.links()) {
      Expr right = binder.bind(link.operand(), place);
      values.add(
          switch (link.operator()) {
            case "<=" -> left.minus(right);
            case ">=" -> right.minus(left);
            case "==" ->
                left.minus(right)
                    .abs()
                    .minus(
                        DecimalSlack.tolerance(
                            left.minus(right), equalityTolerance, place.scope().domains()));
            default ->
                throw source.mistake(
                    Math.max(0, source.text().lastIndexOf(link.operator(), link.operand().at())),
                    "a constraint takes <=, >= or ==, not " + link.operator());
          });
      left = right;
    }
    return values.stream()
        .map(value -> DecimalSlack.applied(value, place.scope().domains()))
        .toList();
  }
}
