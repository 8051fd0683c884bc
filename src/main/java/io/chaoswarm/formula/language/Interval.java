package io.chaoswarm.formula.language;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;

/** The values that a number may take: those from one end to the other, or only the whole ones. */
public record Interval(double lowest, double highest, boolean whole) {
  static final Interval ANY =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

  /** The smallest interval that holds some numbers; unbounded if any is NaN. */
  public static Interval around(double... values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return Double.isNaN(all.getMin())
        ? ANY
        : new Interval(
            all.getMin(), all.getMax(), Arrays.stream(values).allMatch(x -> x == Math.rint(x)));
  }

  boolean isEmpty() {
    return lowest > highest;
  }

  /** The smallest interval that holds both. */
  public Interval or(Interval other) {
    return isEmpty()
        ? other
        : other.isEmpty()
            ? this
            : new Interval(
                Math.min(lowest, other.lowest),
                Math.max(highest, other.highest),
                whole && other.whole);
  }

  Interval within(double low, double high) {
    return new Interval(
        Math.max(lowest, whole ? Math.ceil(low) : low),
        Math.min(highest, whole ? Math.floor(high) : high),
        whole);
  }

  /** The result of an operation whose extremes lie at the ends of its operands' intervals. */
  Interval combined(Interval other, DoubleBinaryOperator operation, boolean keepsWhole) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? this : other;
    }
    Interval ends =
        around(
            operation.applyAsDouble(lowest, other.lowest),
            operation.applyAsDouble(lowest, other.highest),
            operation.applyAsDouble(highest, other.lowest),
            operation.applyAsDouble(highest, other.highest));
    boolean single = lowest == highest && other.lowest == other.highest;
    return new Interval(
        ends.lowest, ends.highest, single ? ends.whole : keepsWhole && whole && other.whole);
  }
}
