package io.chaoswarm.problem;

import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.text.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Lays declared variables out as one position, with their starting points. */
final class VariableLayout {
  private VariableLayout() {}

  static Variables of(
      List<Definition.Part<Variable>> declared,
      List<Definition.Part<Definition.Start>> starts,
      Origin whole) {
    if (declared.isEmpty()) {
      throw whole.mistake("there are no variables");
    }
    long total = declared.stream().mapToLong(part -> part.value().length()).sum();
    whole.run(() -> Box.checkDimension(total));
    double[] lower = new double[(int) total];
    double[] upper = new double[lower.length];
    double[] own = blank(lower.length);
    Map<Span, Variable> spans = new LinkedHashMap<>();
    int next = 0;
    for (Definition.Part<Variable> part : declared) {
      Variable variable = part.value();
      int first = next;
      Span span = part.origin().get(() -> variable.at(first));
      spans.put(span, variable);
      for (int end = span.end(); next < end; next++) {
        lower[next] = variable.lowest(next - first);
        upper[next] = variable.highest(next - first);
      }
      variable.placeStart(own, first);
      part.origin().run(() -> checkOwnStart(variable, span, lower, upper, own));
    }
    Variables plain =
        new Variables(Box.of(lower, upper), List.copyOf(spans.keySet()), true, List.of());
    List<double[]> points =
        new ArrayList<>(Arrays.stream(own).allMatch(Double::isNaN) ? List.of() : List.of(own));
    for (Definition.Part<Definition.Start> start : starts) {
      double[] point = start.origin().get(() -> start.value().position(spans));
      start.origin().run(() -> plain.checkStart(point));
      points.add(point);
    }
    return points.isEmpty() ? plain : plain.withStarts(points);
  }

  /** On its own, so that a mistake is reported with the variable's line. */
  private static void checkOwnStart(
      Variable variable, Span span, double[] lower, double[] upper, double[] start) {
    UnaryOperator<double[]> part = all -> Arrays.copyOfRange(all, span.first(), span.end());
    if (!Double.isNaN(start[span.first()])) {
      new Variables(
              Box.of(part.apply(lower), part.apply(upper)),
              List.of(variable.at(0)),
              true,
              List.of())
          .checkStart(part.apply(start));
    }
  }

  /** A starting position of all NaN, which means that every coordinate is drawn at random. */
  static double[] blank(int dimension) {
    double[] position = new double[dimension];
    Arrays.fill(position, Double.NaN);
    return position;
  }
}
