package io.chaoswarm.problem;

import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A named variable, or a vector or a matrix of them. It is immutable.
 *
 * <pre>{@code
 * Variable.of("plate", 0.0625, 6).step(0.0625)
 * Variable.of("count", 0, 20).size(5).integer()
 * Variable.choices("wood", "oak", "pine")
 * }</pre>
 */
public final class Variable {
  final String name;

  // Only a new copy is ever changed. An array has one number for all elements, or one for each.
  private double[] lower = {};
  private double[] upper = {};
  private double[] start = {};
  private List<Integer> shape = List.of();
  private boolean integer;
  private double step;
  private boolean log;
  private List<Double> choices = List.of();
  private List<String> texts = List.of();

  // Formulas of constants, which take the place of the bounds or the shape when the problem is
  // built.
  private List<String> boundFormulas = List.of();
  private List<String> sizeFormulas = List.of();

  private Variable(String name) {
    this.name = name;
  }

  private Variable changed(Consumer<Variable> change) {
    Variable copy = new Variable(name);
    copy.lower = lower;
    copy.upper = upper;
    copy.start = start;
    copy.shape = shape;
    copy.integer = integer;
    copy.step = step;
    copy.log = log;
    copy.choices = choices;
    copy.texts = texts;
    copy.boundFormulas = boundFormulas;
    copy.sizeFormulas = sizeFormulas;
    change.accept(copy);
    return copy;
  }

  /** One continuous variable. Equal bounds keep it fixed, and an infinite one is no bound. */
  public static Variable of(String name, double lower, double upper) {
    Box.check(name, lower, upper);
    return within(name, new double[] {lower}, new double[] {upper});
  }

  /**
   * A vector with bounds for each element. {@link #size(int, int)} makes it a matrix, row by row.
   */
  public static Variable of(String name, double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new Variable(name)
          .mistake(
              "there are "
                  + Numbers.counted(lower.length, "lower bound")
                  + " but "
                  + Numbers.counted(upper.length, "upper bound"));
    }
    IntStream.range(0, lower.length)
        .forEach(k -> Box.check(name + "[" + (k + 1) + "]", lower[k], upper[k]));
    return within(name, lower.clone(), upper.clone()).size(lower.length);
  }

  /**
   * One whose bounds are formulas of constants. A bound that is a vector, such as the column {@code
   * units.pmin}, makes it a vector.
   */
  public static Variable of(String name, String lower, String upper) {
    return new Variable(name).changed(copy -> copy.boundFormulas = List.of(lower, upper));
  }

  private static Variable within(String name, double[] lower, double[] upper) {
    return new Variable(name)
        .changed(
            copy -> {
              copy.lower = lower;
              copy.upper = upper;
            });
  }

  /** A variable that is one of some numbers. */
  public static Variable choices(String name, double... values) {
    List<Double> sorted = Arrays.stream(values).map(x -> x + 0.0).sorted().boxed().toList();
    if (sorted.isEmpty()
        || !sorted.stream().allMatch(Double::isFinite)
        || Set.copyOf(sorted).size() < values.length) {
      throw new Variable(name)
          .mistake("its choices must be finite and differ, and there must be one at least");
    }
    return of(name, sorted.get(0), sorted.get(values.length - 1))
        .changed(copy -> copy.choices = sorted);
  }

  /**
   * A variable that is one of some texts, which formulas compare as in {@code wood == "oak"}. Its
   * number, in a position or as an index, is the text's place in the list, from 1.
   */
  public static Variable choices(String name, String... texts) {
    if (Set.copyOf(Arrays.asList(texts)).size() < texts.length) {
      throw new Variable(name).mistake("its choices must differ");
    }
    return choices(name, IntStream.rangeClosed(1, texts.length).asDoubleStream().toArray())
        .changed(copy -> copy.texts = List.of(texts));
  }

  /** Makes it a vector, which formulas read as {@code name[1]} to {@code name[size]}. */
  public Variable size(int length) {
    return shaped(List.of(length));
  }

  /**
   * Makes it a matrix, which formulas read as {@code name[i, j]}. A position holds it row by row.
   */
  public Variable size(int rows, int columns) {
    return shaped(List.of(rows, columns));
  }

  /** Makes it a vector whose length is a formula of constants. */
  public Variable size(String length) {
    return changed(copy -> copy.sizeFormulas = List.of(length));
  }

  /** Makes it a matrix whose numbers of rows and columns are formulas of constants. */
  public Variable size(String rows, String columns) {
    return changed(copy -> copy.sizeFormulas = List.of(rows, columns));
  }

  List<String> formulas() {
    return Stream.concat(boundFormulas.stream(), sizeFormulas.stream()).toList();
  }

  /** With the numbers of its formulas. */
  Variable resolved(Function<String, double[]> constants) {
    Variable bounded = this;
    if (!boundFormulas.isEmpty()) {
      double[] low = constants.apply(boundFormulas.get(0));
      double[] high = constants.apply(boundFormulas.get(1));
      Variable plain =
          low.length == 1 && high.length == 1
              ? of(name, low[0], high[0])
              : of(name, repeated(low, high.length), repeated(high, low.length));
      bounded =
          changed(
              copy -> {
                copy.lower = plain.lower;
                copy.upper = plain.upper;
                copy.shape = shape.isEmpty() ? plain.shape : shape;
              });
    }
    return sizeFormulas.isEmpty()
        ? bounded
        : bounded.shaped(
            sizeFormulas.stream()
                .map(formula -> length(formula, constants.apply(formula)))
                .toList());
  }

  private static double[] repeated(double[] bounds, int count) {
    return bounds.length > 1
        ? bounds
        : DoubleStream.generate(() -> bounds[0]).limit(count).toArray();
  }

  private int length(String formula, double[] values) {
    if (values.length != 1 || values[0] != (int) values[0]) {
      throw mistake(
          "the size "
              + formula
              + " must be a whole number, not "
              + (values.length == 1 ? Numbers.exact(values[0]) : "a vector"));
    }
    return (int) values[0];
  }

  private Variable shaped(List<Integer> lengths) {
    if (Collections.min(lengths) < 1) {
      throw mistake("the size must be at least 1, not " + Collections.min(lengths));
    }
    Box.checkDimension(
        lengths.stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact));
    return changed(
        copy -> {
          copy.shape = lengths;
          copy.sizeFormulas = List.of();
        });
  }

  /** Allows only whole numbers. */
  public Variable integer() {
    return changed(copy -> copy.integer = true);
  }

  /** Allows only the lower bound plus a whole number of these steps. */
  public Variable step(double length) {
    if (!(length > 0 && Double.isFinite(length))) {
      throw mistake("the step must be finite and above 0, not " + Numbers.exact(length));
    }
    return changed(copy -> copy.step = length);
  }

  /** Searches it on a logarithmic scale, which suits a range of several decades. */
  public Variable log() {
    return changed(copy -> copy.log = true);
  }

  /** Sets where one particle starts: one value, or for a vector one for each element. */
  public Variable start(double... values) {
    if (values.length == 0) {
      throw mistake("the start is empty");
    }
    return changed(copy -> copy.start = values.clone());
  }

  /** Sets the starting text of a variable that chooses among texts, or of each of its elements. */
  public Variable start(String first, String... others) {
    return start(
        Stream.concat(Stream.of(first), Arrays.stream(others))
            .mapToDouble(this::numberOf)
            .toArray());
  }

  boolean hasTexts() {
    return !texts.isEmpty();
  }

  double numberOf(String text) {
    if (!texts.contains(text)) {
      throw mistake(
          Names.unknown(
              "choice", Names.printable(text), texts.stream().map(Names::printable).toList()));
    }
    return texts.indexOf(text) + 1.0;
  }

  int length() {
    return shape.stream().reduce(1, Math::multiplyExact);
  }

  double lowest(int element) {
    double bound = lower[element % lower.length];
    return integer ? Math.ceil(bound) + 0.0 : bound;
  }

  double highest(int element) {
    double bound = upper[element % upper.length];
    return integer ? Math.floor(bound) : bound;
  }

  /** The variable at its place in the position, once it is checked that its parts go together. */
  Span at(int first) {
    if (!choices.isEmpty() && (integer || step > 0 || log)) {
      throw mistake("its choices are all its values, so it takes no integer, step or log");
    } else if (integer && step != Math.rint(step)) {
      throw mistake("an integer's step must be a whole number, not " + Numbers.exact(step));
    } else if (lower.length > 1 && lower.length != length()) {
      throw mistake("it has bounds for " + lower.length + " elements, but the size is " + length());
    }
    checkCount(start);
    IntStream.range(0, lower.length).forEach(this::checkBounds);
    return new Span(name, first, shape, step == 0 && integer ? 1 : step, log, choices, texts);
  }

  private void checkBounds(int k) {
    if (lowest(k) > highest(k)) {
      throw mistake(
          "there is no whole number from "
              + Numbers.exact(lower[k])
              + " to "
              + Numbers.exact(upper[k]));
    } else if (log && lowest(k) <= 0) {
      throw mistake(
          "a logarithmic scale needs a lower bound above 0, not " + Numbers.exact(lower[k]));
    } else if (step > 0 && Double.isInfinite(lower[k])) {
      throw mistake("steps count from the lower bound, so that must be finite");
    }
  }

  private void checkCount(double[] values) {
    if (values.length > 1 && values.length != length()) {
      throw mistake("the start has " + values.length + " values, but the size is " + length());
    } else if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw mistake("the start NaN is outside the bounds");
    }
  }

  /** Writes its own start into a position, if it has one. */
  void placeStart(double[] position, int first) {
    place(start, position, first);
  }

  /** Writes one value for all its elements, or one for each. */
  void place(double[] values, double[] position, int first) {
    checkCount(values);
    for (int k = 0, length = length(); k < length && values.length > 0; k++) {
      position[first + k] = values[k % values.length];
    }
  }

  private IllegalArgumentException mistake(String cause) {
    return new IllegalArgumentException("variable '" + name + "': " + cause);
  }

  @Override
  public String toString() {
    String values =
        !boundFormulas.isEmpty()
            ? "from " + String.join(" to ", boundFormulas)
            : choices.isEmpty()
                ? (lower.length > 1
                    ? "with bounds for each element"
                    : "from " + Numbers.exact(lower[0]) + " to " + Numbers.exact(upper[0]))
                : "one of " + (texts.isEmpty() ? choices : texts);
    return name + (shape.isEmpty() ? "" : shape) + " " + values;
  }
}
