package io.chaoswarm.problem;

import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays declared variables out as one position, and checks the starting points against them. */
final class VariableLayout {
  private VariableLayout() {}

  static Variables of(
      List<Definition.Part<Variable>> declared, List<double[]> points, Origin whole) {
    if (declared.isEmpty()) {
      throw whole.mistake("there are no variables");
    }
    long total = declared.stream().mapToLong(part -> part.value().length()).sum();
    whole.run(() -> Box.checkDimension(total));
    for (double[] point : points) {
      if (point.length != total) {
        throw whole.mistake(
            "a start has "
                + Numbers.counted(point.length, "value")
                + ", but the problem has "
                + Numbers.counted(total, "variable"));
      }
    }
    double[] lower = new double[(int) total];
    double[] upper = new double[lower.length];
    double[] start = new double[lower.length];
    List<Variables.Span> spans = new ArrayList<>();
    int next = 0;
    for (Definition.Part<Variable> part : declared) {
      Variable variable = part.value();
      int first = next;
      Variables.Span span = part.origin().get(() -> variable.at(first));
      spans.add(span);
      for (; next < first + span.size(); next++) {
        lower[next] = variable.lowest();
        upper[next] = variable.highest();
        start[next] = variable.startOf(next - first);
        for (double[] point : points) {
          variable.checkStart(point[next], span.grid());
        }
      }
    }
    List<double[]> starts = new ArrayList<>(points);
    if (!Arrays.stream(start).allMatch(Double::isNaN)) {
      starts.add(0, start);
    }
    // As with the bounds, -0 becomes 0.
    starts.replaceAll(point -> Arrays.stream(point).map(x -> x + 0.0).toArray());
    return new Variables(Box.of(lower, upper), List.copyOf(spans), true, List.copyOf(starts));
  }
}
