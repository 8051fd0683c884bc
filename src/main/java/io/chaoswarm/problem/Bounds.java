package io.chaoswarm.problem;

import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;

/** The box that is searched: a lower and an upper bound for each variable. It is immutable. */
public final class Bounds {
  private static final int MOST_VARIABLES = 10_000_000;

  /** Leaves room for a velocity of several widths without overflow. */
  private static final double LARGEST = 1e306;

  private final double[] lower;
  private final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    // Adding zero turns -0 into 0, which the back ends would compare differently.
    this.lower = Arrays.stream(lower).map(bound -> bound + 0.0).toArray();
    this.upper = Arrays.stream(upper).map(bound -> bound + 0.0).toArray();
  }

  /** The same range for each of {@code dimension} variables. */
  public static Bounds cube(int dimension, double lower, double upper) {
    checkDimension(dimension);
    check("x", lower, upper);
    double[][] ends = new double[2][dimension];
    Arrays.fill(ends[0], lower);
    Arrays.fill(ends[1], upper);
    return new Bounds(ends[0], ends[1]);
  }

  /** A range for each variable. Equal bounds keep a variable fixed. */
  public static Bounds of(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          "there are "
              + Numbers.counted(lower.length, "lower bound")
              + " but "
              + Numbers.counted(upper.length, "upper bound"));
    }
    checkDimension(lower.length);
    Bounds box = new Bounds(lower, upper);
    for (int i = 0; i < lower.length; i++) {
      if (!valid(box.lower[i], box.upper[i])) {
        check("x[" + (i + 1) + "]", box.lower[i], box.upper[i]);
      }
    }
    return box;
  }

  /**
   * Refuses a number of variables that no box may have.
   *
   * @hidden
   */
  @Internal
  public static void checkDimension(long dimension) {
    if (dimension < 1 || dimension > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          "the dimension must be from 1 to "
              + Numbers.grouped(MOST_VARIABLES)
              + ", not "
              + Numbers.grouped(dimension));
    }
  }

  /**
   * Refuses a range that no variable may have.
   *
   * @hidden
   */
  @Internal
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
            : "bounds must be finite and within +-"
                + Numbers.exact(LARGEST)
                + ", not "
                + Numbers.exact(lower)
                + " and "
                + Numbers.exact(upper);
    throw new IllegalArgumentException("variable '" + variable + "': " + cause);
  }

  private static boolean valid(double lower, double upper) {
    return -LARGEST <= lower && lower <= upper && upper <= LARGEST;
  }

  /** The number of variables. */
  public int dimension() {
    return lower.length;
  }

  /** The lower bound of a variable, counted from 0. */
  public double lower(int variable) {
    return lower[variable];
  }

  /** The upper bound of a variable, counted from 0. */
  public double upper(int variable) {
    return upper[variable];
  }

  /** The upper bound less the lower. */
  public double width(int variable) {
    return upper[variable] - lower[variable];
  }

  /** The nearest number in a variable's range. */
  public double clamp(int variable, double x) {
    return x < lower[variable] ? lower[variable] : upper[variable] < x ? upper[variable] : x + 0.0;
  }

  /** The number at a share of a variable's range, from 0 at its lower bound to 1 at its upper. */
  public double at(int variable, double share) {
    return clamp(variable, lower[variable] + width(variable) * share);
  }
}
