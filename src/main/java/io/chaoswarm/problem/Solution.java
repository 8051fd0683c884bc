package io.chaoswarm.problem;

import io.chaoswarm.problem.model.ScoredPoint;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Facades;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A point and what it scored. Values are in the user's own sign. It is immutable. */
public final class Solution {
  private static final int MOST_SHOWN = 8;

  static {
    Facades.register(ScoredPoint.class, Solution.class, Solution::new);
  }

  private final Variables variables;
  private final double[] position;
  private final double[] values;
  private final double[] constraints;
  private final double violation;

  private Solution(ScoredPoint point) {
    variables = point.variables;
    position = point.position;
    values = point.values;
    constraints = point.constraints;
    violation = point.violation;
  }

  /** A copy of the variables, in the order they were declared. */
  public double[] position() {
    return position.clone();
  }

  /** The value of a variable that is not a vector. */
  public double variable(String name) {
    double[] elements = vector(name);
    if (elements.length != 1) {
      throw new IllegalArgumentException(
          "'" + name + "' is a vector: call vector(name) for its elements");
    }
    return elements[0];
  }

  /** A copy of a variable's elements. */
  public double[] vector(String name) {
    for (Variables.Span span : variables.spans()) {
      if (span.name().equals(name)) {
        return Arrays.copyOfRange(position, span.first(), span.first() + span.size());
      }
    }
    throw new IllegalArgumentException(
        Names.unknown(
            "variable", name, variables.spans().stream().map(Variables.Span::name).toList()));
  }

  /** The value of the first objective. */
  public double value() {
    return values[0];
  }

  /** A copy of the values of all objectives. */
  public double[] values() {
    return values.clone();
  }

  /** A copy of the constraints' values. A constraint holds when its value is at most 0. */
  public double[] constraints() {
    return constraints.clone();
  }

  /** The sum of the constraints' positive values. */
  public double violation() {
    return violation;
  }

  /** Whether every constraint holds. */
  public boolean feasible() {
    return violation == 0;
  }

  /** Two solutions are equal when all their numbers have the same bits. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && Arrays.equals(position, that.position)
        && Arrays.equals(values, that.values)
        && Arrays.equals(constraints, that.constraints);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(position) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    StringJoiner point = new StringJoiner(", ", "[", "]");
    for (int d = 0; d < Math.min(MOST_SHOWN, position.length); d++) {
      point.add(
          (variables.named() ? variables.coordinateNames().get(d) + " = " : "")
              + Numbers.rounded(position[d], 8));
    }
    if (position.length > MOST_SHOWN) {
      point.add("... " + Numbers.grouped(position.length - MOST_SHOWN) + " more");
    }
    String value = values.length == 1 ? Numbers.exact(values[0]) : Arrays.toString(values);
    return value + " at " + point + (feasible() ? "" : ", violation " + Numbers.exact(violation));
  }
}
