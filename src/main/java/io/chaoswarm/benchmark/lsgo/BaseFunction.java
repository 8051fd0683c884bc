package io.chaoswarm.benchmark.lsgo;

import io.chaoswarm.benchmark.spec.Oscillation;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** What the suite applies to a whole point, or to each group of its variables. */
enum BaseFunction {
  SPHERE(100),
  ELLIPTIC(100),
  RASTRIGIN(5),
  ACKLEY(32),
  SCHWEFEL(100),
  ROSENBROCK(100);

  /** T_asy of T_osz. It has that one's logarithm at hand, which saves the costly power. */
  private static final String SKEWED =
      "sign(v)*exp(if(v > 0, L*(1 + 0.2*t*exp(0.5*L)), L))"
          .replace("L", "(" + Oscillation.logarithm("v") + ")");

  /** Each variable lies within this of 0. */
  final double bound;

  BaseFunction(double bound) {
    this.bound = bound;
  }

  /** The function's value for a vector of {@code size} elements, indexed from 0. */
  Expr of(int size, UnaryOperator<Expr> v) {
    return switch (this) {
      case SPHERE -> value(size, v, "sum(x[i]^2 for i in 1:n)");
      case ELLIPTIC ->
          value(
              size,
              mapped(size, v, "scale*" + Oscillation.of("v"), 1000)::at,
              "sum(x[i]^2 for i in 1:n)");
      case RASTRIGIN ->
          value(size, stretched(size, v)::at, "sum(x[i]^2 + 20*sinpi(x[i])^2 for i in 1:n)");
      case ACKLEY ->
          value(
              size,
              stretched(size, v)::at,
              "-20*exp(-0.2*sqrt(mean(x[i]^2 for i in 1:n)))"
                  + " - exp(1 - 2*mean(sinpi(x[i])^2 for i in 1:n)) + 20 + e");
      case SCHWEFEL -> {
        Array.Computed z = mapped(size, v, SKEWED, 1);
        yield SPHERE.of(size, new Array.Computed(z.counter, z.element, true)::at);
      }
      case ROSENBROCK ->
          value(size, v, "sum(100*(x[i]^2 - x[i+1])^2 + (x[i] - 1)^2 for i in 1:n-1)");
    };
  }

  private static Array stretched(int size, UnaryOperator<Expr> v) {
    return mapped(size, v, "scale*" + SKEWED, Math.sqrt(10));
  }

  /** A formula of each element v, where t rises from 0 to 1 and scale from 1 to a last value. */
  private static Array.Computed mapped(
      int size, UnaryOperator<Expr> v, String formula, double lastScale) {
    double[] along = new double[size];
    Arrays.setAll(along, i -> i / (size - 1.0));
    double[] scales = Arrays.stream(along).map(t -> StrictMath.pow(lastScale, t)).toArray();
    return Array.Computed.of(
        size,
        index -> {
          Scope scope = new Scope();
          scope.define("v", new Meaning.Scalar(v.apply(index)));
          scope.define("t", new Meaning.Scalar(new Array.Table(along).at(index)));
          scope.define("scale", new Meaning.Scalar(new Array.Table(scales).at(index)));
          return scope.compile(formula);
        });
  }

  private static Expr value(int size, UnaryOperator<Expr> vector, String formula) {
    return Scope.ofVector(size, vector).compile(formula);
  }
}
