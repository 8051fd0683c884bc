package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.SortedSet;

/**
 * The steps of an integration that lands on given times, each interval cut into the fewest equal
 * ones.
 */
final class TimeGrid {
  /** An interval that exceeds a whole number of steps by this share of one was only rounded up. */
  private static final double ROUNDING = 1e-9;

  final double[] times;

  /**
   * For each step: when it starts, its length, and the first of the times that is not before it.
   */
  final double[] starts;

  final double[] lengths;
  final double[] rows;

  /** {@code refinement} cuts each step into that many equal ones. */
  TimeGrid(double from, SortedSet<Double> landings, double longest, int refinement) {
    times = landings.stream().mapToDouble(Double::doubleValue).toArray();
    double[] counts = new double[times.length];
    Arrays.setAll(
        counts,
        k ->
            times[k] == from
                ? 0
                : refinement
                    * Math.max(
                        1,
                        Math.ceil(
                            (times[k] - (k == 0 ? from : times[k - 1])) / longest - ROUNDING)));
    double total = Arrays.stream(counts).sum();
    if (total > (double) Simulator.MOST_STEPS * refinement) {
      throw new IllegalArgumentException(
          "reaching t = "
              + Numbers.exact(times[times.length - 1])
              + " takes more steps than the limit of "
              + Numbers.grouped(Simulator.MOST_STEPS)
              + "; lengthen the step, or rescale the time");
    }
    starts = new double[(int) total];
    lengths = new double[starts.length];
    rows = new double[starts.length];
    for (int k = 0, step = 0; k < times.length; k++) {
      double start = k == 0 ? from : times[k - 1];
      for (int i = 0; i < counts[k]; i++, step++) {
        lengths[step] = (times[k] - start) / counts[k];
        starts[step] = start + i * lengths[step];
        rows[step] = i == 0 && k > 0 ? k - 1 : k;
      }
    }
  }

  /** The value of each step, as a constant where all agree. */
  static Expr each(double[] values, Expr.Counter step) {
    return Arrays.stream(values).allMatch(value -> value == values[0])
        ? Exprs.constant(values.length == 0 ? 0 : values[0])
        : new Array.Table(values).at(step);
  }
}
