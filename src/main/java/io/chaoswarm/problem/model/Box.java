package io.chaoswarm.problem.model;

import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A lower and an upper bound for each variable, which may be infinite. It is immutable. */
public final class Box {
  private static final int MOST_VARIABLES = 10_000_000;

  /** Leaves room for a velocity of several widths without overflow. */
  private static final double LARGEST = 1e306;

  private final double[] lower;
  private final double[] upper;

  private Box(double[] lower, double[] upper) {
    // Adding zero turns -0 into 0, which the back ends would compare differently.
    this.lower = Arrays.stream(lower).map(bound -> bound + 0.0).toArray();
    this.upper = Arrays.stream(upper).map(bound -> bound + 0.0).toArray();
  }

  public static Box cube(int dimension, double lower, double upper) {
    checkDimension(dimension);
    check("x", lower, upper);
    double[][] ends = new double[2][dimension];
    Arrays.fill(ends[0], lower);
    Arrays.fill(ends[1], upper);
    return new Box(ends[0], ends[1]);
  }

  public static Box of(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          "there are "
              + Numbers.counted(lower.length, "lower bound")
              + " but "
              + Numbers.counted(upper.length, "upper bound"));
    }
    checkDimension(lower.length);
    Box box = new Box(lower, upper);
    for (int i = 0; i < lower.length; i++) {
      if (!valid(box.lower[i], box.upper[i])) {
        check("x[" + (i + 1) + "]", box.lower[i], box.upper[i]);
      }
    }
    return box;
  }

  /** Refuses a number of variables that no box may have. */
  public static void checkDimension(long dimension) {
    if (dimension < 1 || dimension > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          "the dimension must be from 1 to "
              + Numbers.grouped(MOST_VARIABLES)
              + ", not "
              + Numbers.grouped(dimension));
    }
  }

  /** Refuses a range that no variable may have. */
  public static void check(String variable, double lower, double upper) {
    if (valid(lower, upper)) {
      return;
    }
    String cause =
        lower > upper
            ? "the lower bound "
                + Numbers.exact(lower)
                + " is above the upper bound "
                + Numbers.exact(upper)
            : "bounds must be -inf below, inf above, or within +-"
                + Numbers.exact(LARGEST)
                + ", not "
                + Numbers.exact(lower)
                + " and "
                + Numbers.exact(upper);
    throw new IllegalArgumentException("variable '" + variable + "': " + cause);
  }

  private static boolean valid(double lower, double upper) {
    return lower <= upper
        && (Math.abs(lower) <= LARGEST || lower == Double.NEGATIVE_INFINITY)
        && (Math.abs(upper) <= LARGEST || upper == Double.POSITIVE_INFINITY);
  }

  public int dimension() {
    return lower.length;
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  public boolean isFinite() {
    return IntStream.range(0, dimension()).allMatch(d -> Double.isFinite(width(d)));
  }

  public double width(int variable) {
    return upper[variable] - lower[variable];
  }

  public double clamp(int variable, double x) {
    return x < lower[variable] ? lower[variable] : upper[variable] < x ? upper[variable] : x + 0.0;
  }

  public double at(int variable, double share) {
    return clamp(variable, lower[variable] + width(variable) * share);
  }
}
