package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.ArrayList;
import java.util.List;

/** The m objectives of a point on a front, as formulas of its m - 1 positions from 0 to 1. */
final class Shapes {
  private Shapes() {}

  /** A formula of one value, which it calls y. */
  static Expr of(String formula, Expr y) {
    Scope scope = new Scope();
    scope.define("y", new Meaning.Scalar(y));
    return scope.compile(formula);
  }

  /** Objectives that add up to 1. */
  static List<Expr> plane(List<Expr> positions) {
    return products(positions, "y", "1 - y");
  }

  /** Objectives whose squares add up to 1. */
  static List<Expr> sphere(List<Expr> positions) {
    return products(positions, "cos(pi/2*y)", "sin(pi/2*y)");
  }

  /**
   * The product form of DTLZ and WFG fronts. Each position multiplies the running product by {@code
   * stays} to give one objective, from the last backwards, and by {@code goesOn} to continue.
   */
  static List<Expr> products(List<Expr> positions, String goesOn, String stays) {
    List<Expr> objectives = new ArrayList<>();
    Expr left = Exprs.ONE;
    for (Expr position : positions) {
      objectives.add(0, left.times(of(stays, position)));
      left = left.times(of(goesOn, position));
    }
    objectives.add(0, left);
    return objectives;
  }

  /** DTLZ7's disconnected patches, which are the front at a height of 2. */
  static List<Expr> patches(List<Expr> positions, Expr height) {
    List<Expr> objectives = new ArrayList<>(positions);
    objectives.add(
        positions.stream()
            .map(position -> of("y*(1 + sin(3*pi*y))", position))
            .reduce(height.times(positions.size() + 1), Expr::minus));
    return objectives;
  }
}
