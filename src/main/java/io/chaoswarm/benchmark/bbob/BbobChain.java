package io.chaoswarm.benchmark.bbob;

import io.chaoswarm.benchmark.multiobjective.MultiObjective;
import io.chaoswarm.benchmark.spec.Matrix;
import io.chaoswarm.benchmark.spec.Oscillation;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.LinkedHashMap;
import java.util.Map;

/** The point as a BBOB function transforms it, step by step. In formulas it is the vector z. */
final class BbobChain {
  private final BbobInstance instance;
  private final int size;
  private final Map<String, Array> known = new LinkedHashMap<>();
  private Array z = Array.POSITION;

  BbobChain(BbobInstance instance) {
    this.instance = instance;
    size = instance.dimension();
    known.put("x", z);
    with("t", instance.along(t -> t));
  }

  /** Names a vector of constants. */
  BbobChain with(String name, double[] values) {
    known.put(name, new Array.Table(values));
    return this;
  }

  /** Names the vector as it is now. */
  BbobChain as(String name) {
    known.put(name, z);
    return this;
  }

  /**
   * Replaces each element by a formula of z, of its index i, and of the named vectors' elements.
   */
  BbobChain map(String formula) {
    Expr.Counter index = Expr.Counter.below(size);
    Scope scope = new Scope();
    known.forEach((name, vector) -> scope.define(name, new Meaning.Scalar(vector.at(index))));
    scope.define("z", new Meaning.Scalar(z.at(index)));
    scope.define("i", new Meaning.Scalar(index));
    z = new Array.Computed(index, scope.compile(formula));
    return this;
  }

  BbobChain from(double[] optimum) {
    return with("o", optimum).map("z - o");
  }

  BbobChain shifted() {
    return from(instance.shift());
  }

  BbobChain times(Matrix matrix) {
    z = matrix.times(z);
    return this;
  }

  BbobChain scaled(double condition) {
    return with("scale", instance.scaling(condition)).map("scale*z");
  }

  BbobChain oscillated() {
    return map(Oscillation.of("z"));
  }

  BbobChain skewed(double beta) {
    return map("if(z > 0, abs(z)^(1 + " + beta + "*t*sqrt(abs(z))), z)");
  }

  /** A scope with z, the named vectors, n and the boundary penalty. */
  Scope scope() {
    Scope scope = Scope.ofVector(size, Array.POSITION::at);
    as("z");
    known.forEach(
        (name, vector) -> {
          if (!name.equals("x")) {
            scope.define(
                name,
                new Meaning.Vector(
                    vector instanceof Array.Table table ? table.values.length : size, vector::at));
          }
        });
    MultiObjective.let(scope, "penalty", "sum(max(0, abs(x[i]) - 5)^2 for i in 1:n)");
    return scope;
  }

  Expr value(String formula) {
    return scope().compile(formula);
  }

  /** The same, where the formula may use v, the value of an inner one. */
  Expr value(String formula, String inner) {
    Scope scope = scope();
    MultiObjective.let(scope, "v", inner);
    return scope.compile(formula);
  }
}
