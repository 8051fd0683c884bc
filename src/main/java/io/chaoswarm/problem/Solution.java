package io.chaoswarm.problem;

import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A point and what it scored. Values are in the user's own sign. It is immutable. */
public final class Solution {
  private static final int MOST_SHOWN = 8;

  private final double[] position;
  private final double[] values;
  private final double[] constraints;
  private final double violation;

  /** Takes the arrays over. */
  @Internal
  public Solution(double[] position, double[] values, double[] constraints, double violation) {
    this.position = position;
    this.values = values;
    this.constraints = constraints;
    this.violation = violation;
  }

  /** A copy of the variables, in the order they were declared. */
  public double[] position() {
    return position.clone();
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
    Arrays.stream(position).limit(MOST_SHOWN).forEach(x -> point.add(Numbers.rounded(x, 8)));
    if (position.length > MOST_SHOWN) {
      point.add("... " + Numbers.grouped(position.length - MOST_SHOWN) + " more");
    }
    String value = values.length == 1 ? Numbers.exact(values[0]) : Arrays.toString(values);
    return value + " at " + point + (feasible() ? "" : ", violation " + Numbers.exact(violation));
  }
}
