package io.chaoswarm.benchmark;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A built-in problem, with its size, box, shift and rotation. It is immutable.
 *
 * <pre>{@code
 * Problem problem = Benchmark.named("rastrigin").dimension(1000).shift(7).problem();
 * }</pre>
 */
public final class Benchmark {
  private final Classic function;
  private final int dimension;
  private final Bounds range;
  private final @Nullable Long shift;
  private final @Nullable Long rotation;

  private Benchmark(
      Classic function,
      int dimension,
      Bounds range,
      @Nullable Long shift,
      @Nullable Long rotation) {
    this.function = function;
    this.dimension = dimension;
    this.range = range;
    this.shift = shift;
    this.rotation = rotation;
  }

  /** One of {@link #names}, in its usual size and box. */
  public static Benchmark named(String name) {
    for (Classic function : Classic.ALL) {
      if (function.name().equalsIgnoreCase(name)) {
        return new Benchmark(
            function,
            function.size().standard(),
            Bounds.cube(1, -function.halfWidth(), function.halfWidth()),
            null,
            null);
      }
    }
    throw new IllegalArgumentException(Names.unknown("problem", name, names()));
  }

  /** The names of all built-in problems. */
  public static List<String> names() {
    return Classic.ALL.stream().map(Classic::name).toList();
  }

  /** The same problem with this many variables. */
  public Benchmark dimension(int variables) {
    function.checkDimension(variables);
    return new Benchmark(function, variables, range, shift, rotation);
  }

  /** The same problem with this range for every variable. */
  public Benchmark bounds(double lower, double upper) {
    return new Benchmark(function, dimension, Bounds.cube(1, lower, upper), shift, rotation);
  }

  /** Moves the minimum by up to 0.4 half-widths in each coordinate, and keeps its value. */
  public Benchmark shift(long seed) {
    function.checkMovable();
    return new Benchmark(function, dimension, range, seed, rotation);
  }

  /** Rotates the function about its minimum. */
  public Benchmark rotate(long seed) {
    function.checkMovable();
    return new Benchmark(function, dimension, range, shift, seed);
  }

  /** Compiles the problem. */
  public Problem problem() {
    Bounds box = Bounds.cube(dimension, range.lower(0), range.upper(0));
    UnaryOperator<Expr> x =
        shift == null && rotation == null ? Array.POSITION::at : movedPosition(box);
    Expr value = Scope.ofVector(dimension, x).compile(function.formula());
    return new Problem(Model.ofExpression(function.name(), box, value, false));
  }

  /** The point as the unmoved function sees it: {@code optimum + M (x - moved optimum)}. */
  private UnaryOperator<Expr> movedPosition(Bounds box) {
    double[] optimum =
        IntStream.range(0, dimension)
            .mapToDouble(Objects.requireNonNull(function.optimum()))
            .toArray();
    if (Arrays.stream(optimum).anyMatch(x -> x < box.lower(0) || x > box.upper(0))) {
      throw new IllegalArgumentException(
          function.name() + " cannot be shifted or rotated in this box: its minimum is outside");
    }
    Array moved = new Array.Table(shift == null ? optimum : Motion.shifted(optimum, box, shift));
    UnaryOperator<Expr> offset = index -> Array.POSITION.at(index).minus(moved.at(index));
    UnaryOperator<Expr> turned = rotation == null ? offset : rotated(offset, rotation);
    if (Arrays.stream(optimum).allMatch(coordinate -> coordinate == 0)) {
      return turned;
    }
    Array centre = new Array.Table(optimum);
    return index -> turned.apply(index).plus(centre.at(index));
  }

  private UnaryOperator<Expr> rotated(UnaryOperator<Expr> vector, long seed) {
    Array matrix = new Array.Table(Motion.rotation(dimension, seed));
    Expr.Counter row = Expr.Counter.below(dimension);
    Expr.Counter column = Expr.Counter.below(dimension);
    Expr term = matrix.at(row.times(dimension).plus(column)).times(vector.apply(column));
    return new Array.Computed(row, new Expr.Reduce(Reduction.SUM, column, term))::at;
  }

  /** One line on its size and box. */
  @Internal
  public String summary() {
    return (function.size().fixed() ? dimension + " variables" : "any size (" + dimension + ")")
        + " in +-"
        + Numbers.exact(function.halfWidth())
        + (function.optimum() == null ? "; no shift or rotation" : "");
  }
}
