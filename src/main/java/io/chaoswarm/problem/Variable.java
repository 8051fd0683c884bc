package io.chaoswarm.problem;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Grid;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A named variable, or a vector of them. It is immutable.
 *
 * <pre>{@code
 * Variable.of("plate", 0.0625, 6).step(0.0625)
 * Variable.of("count", 0, 20).size(5).integer()
 * }</pre>
 */
public final class Variable {
  private static final int SCALAR = 0;

  final String name;

  private final double lower;
  private final double upper;
  private final int size;
  private final boolean integer;
  private final double step;
  private final double[] start;

  private Variable(
      String name,
      double lower,
      double upper,
      int size,
      boolean integer,
      double step,
      double[] start) {
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    this.size = size;
    this.integer = integer;
    this.step = step;
    this.start = start;
  }

  /** One continuous variable. Equal bounds keep it fixed. */
  public static Variable of(String name, double lower, double upper) {
    Box.check(name, lower, upper);
    return new Variable(name, lower, upper, SCALAR, false, 0, new double[0]);
  }

  /** Makes it a vector, which formulas read as {@code name[1]} to {@code name[size]}. */
  public Variable size(int length) {
    if (length < 1) {
      throw mistake("the size must be at least 1, not " + length);
    }
    Box.checkDimension(length);
    return new Variable(name, lower, upper, length, integer, step, start);
  }

  /** Allows only whole numbers. */
  public Variable integer() {
    return new Variable(name, lower, upper, size, true, step, start);
  }

  /** Allows only the lower bound plus a whole number of these steps. */
  public Variable step(double length) {
    if (!(length > 0 && Double.isFinite(length))) {
      throw mistake("the step must be finite and above 0, not " + Numbers.exact(length));
    }
    return new Variable(name, lower, upper, size, integer, length, start);
  }

  /** Sets where one particle starts: one value, or for a vector one for each element. */
  public Variable start(double... values) {
    if (values.length == 0) {
      throw mistake("the start is empty");
    }
    return new Variable(name, lower, upper, size, integer, step, values.clone());
  }

  int length() {
    return Math.max(1, size);
  }

  double lowest() {
    return integer ? Math.ceil(lower) + 0.0 : lower;
  }

  double highest() {
    return integer ? Math.floor(upper) : upper;
  }

  /** The variable at its place in the position, once it is checked that its parts go together. */
  Variables.Span at(int first) {
    if (lowest() > highest()) {
      throw mistake(
          "there is no whole number from " + Numbers.exact(lower) + " to " + Numbers.exact(upper));
    } else if (integer && step != Math.rint(step)) {
      throw mistake("an integer's step must be a whole number, not " + Numbers.exact(step));
    } else if (start.length > 1 && start.length != length()) {
      throw mistake("the start has " + start.length + " values, but the size is " + length());
    }
    Grid grid = integer || step > 0 ? Grid.of(lowest(), highest(), step > 0 ? step : 1) : null;
    Arrays.stream(start).forEach(value -> checkStart(value, grid));
    return new Variables.Span(name, first, length(), size != SCALAR, grid);
  }

  void checkStart(double value, @Nullable Grid grid) {
    if (!(lower <= value && value <= upper)) {
      throw mistake(
          "the start "
              + Numbers.exact(value)
              + " is outside the bounds "
              + Numbers.exact(lower)
              + " to "
              + Numbers.exact(upper));
    }
    double nearest =
        grid == null
            ? value
            : ((Expr.Constant) grid.nearest(Exprs.constant(value), highest())).value;
    if (Math.abs(nearest - value) > 1e-9 * Math.max(step, integer ? 1 : 0)) {
      throw mistake(
          "the start "
              + Numbers.exact(value)
              + " is not one of its values; the nearest is "
              + Numbers.exact(nearest));
    }
  }

  /** An element's start, or NaN if it has none. */
  double startOf(int element) {
    return start.length == 0 ? Double.NaN : start[element % start.length];
  }

  private IllegalArgumentException mistake(String cause) {
    return new IllegalArgumentException("variable '" + name + "': " + cause);
  }
}
