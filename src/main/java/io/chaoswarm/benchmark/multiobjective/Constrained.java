package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Classic problems with two objectives and constraints, which are scaled as in jMetal.
 *
 * @param formulas the two objectives, then the constraints
 * @param candidates curves of points on which the whole front lies
 */
public record Constrained(
    String name, Box box, List<String> formulas, List<Curves.Curve> candidates)
    implements MultiObjective {
  /** A candidate on a constraint's edge may miss it by a rounding. */
  private static final double ROUNDING = 1e-12;

  public static final List<Constrained> ALL =
      List.of(
          new Constrained(
              "srinivas",
              Box.cube(2, -20, 20),
              List.of(
                  "2 + (x[1] - 2)^2 + (x[2] - 1)^2",
                  "9*x[1] - (x[2] - 1)^2",
                  "1 - (x[1]^2 + x[2]^2)/225 >= 0",
                  "(3*x[2] - x[1])/10 - 1 >= 0"),
              List.of(
                  t -> srinivas(1.1 - 3.6 * t, 3.7 - 1.2 * t),
                  t -> srinivas(-2.5, 2.5 + 12.5 * t),
                  t -> srinivas(-7 * t, Math.sqrt(225 - 49 * t * t)))),
          new Constrained(
              "tanaka",
              Box.cube(2, 1e-4, Math.PI),
              List.of(
                  "x[1]",
                  "x[2]",
                  "x[1]^2 + x[2]^2 - 1 - 0.1*cos(16*atan(x[1]/x[2])) >= 0",
                  "1 - 2*((x[1] - 0.5)^2 + (x[2] - 0.5)^2) >= 0"),
              List.of(Constrained::tanaka)),
          new Constrained(
              "osyczka2",
              Box.of(new double[] {0, 0, 1, 0, 1, 0}, new double[] {10, 10, 5, 6, 5, 10}),
              List.of(
                  "-(25*(x[1] - 2)^2 + (x[2] - 2)^2 + (x[3] - 1)^2 + (x[4] - 4)^2 + (x[5] - 1)^2)",
                  "sum(x[i]^2 for i in 1:n)",
                  "(x[1] + x[2])/2 - 1 >= 0",
                  "(6 - x[1] - x[2])/6 >= 0",
                  "(2 - x[2] + x[1])/2 >= 0",
                  "(2 - x[1] + 3*x[2])/2 >= 0",
                  "(4 - (x[3] - 3)^2 - x[4])/4 >= 0",
                  "((x[5] - 3)^2 + x[6] - 4)/4 >= 0"),
              List.of(
                  t -> osyczka(5, 1, 1 + 4 * t, 5),
                  t -> osyczka(5, 1, 1 + 4 * t, 1),
                  t -> osyczka(2 + 3 * t, t, 1, 1),
                  t -> osyczka(0, 2, 1 + 4 * t, 1),
                  t -> osyczka(t, 2 - t, 1, 1))));

  private static double square(double x) {
    return x * x;
  }

  private static double @Nullable [] srinivas(double x, double y) {
    return x * x + y * y > 225 + ROUNDING
        ? null
        : new double[] {2 + square(x - 2) + square(y - 1), 9 * x - square(y - 1)};
  }

  /** The edge of the first constraint, where the second holds. */
  private static double @Nullable [] tanaka(double t) {
    double radius = Math.sqrt(1 + 0.1 * StrictMath.cos(8 * Math.PI * t));
    double x = radius * StrictMath.sin(Math.PI / 2 * t);
    double y = radius * StrictMath.cos(Math.PI / 2 * t);
    return square(x - 0.5) + square(y - 0.5) > 0.5 ? null : new double[] {x, y};
  }

  /** The fourth and the sixth variable are 0 all along the front. */
  private static double[] osyczka(double x1, double x2, double x3, double x5) {
    return new double[] {
      -(25 * square(x1 - 2) + square(x2 - 2) + square(x3 - 1) + 16 + square(x5 - 1)),
      square(x1) + square(x2) + square(x3) + square(x5)
    };
  }

  @Override
  public String summary() {
    return "2 objectives, "
        + box.dimension()
        + " variables, "
        + (formulas.size() - 2)
        + " constraints; no shift or rotation";
  }

  @Override
  public void check(Choice choice) {
    checkFixed(choice, 2);
    if (choice.dimension() != null && choice.dimension() != box.dimension()) {
      throw new IllegalArgumentException(
          name + " has exactly " + box.dimension() + " variables, not " + choice.dimension());
    } else if (choice.bestShares() != null) {
      throw new IllegalArgumentException(
          name + " cannot be shifted: its front lies along its constraints");
    }
  }

  @Override
  public Problem problem(Choice choice) {
    Scope scope = Scope.ofVector(box.dimension(), Array.POSITION::at);
    List<Expr> answers = new ArrayList<>();
    formulas.subList(0, 2).forEach(formula -> answers.add(scope.compile(formula)));
    formulas.stream()
        .skip(2)
        .forEach(
            formula ->
                scope.compileConstraint(formula, 0).forEach(each -> answers.add(each.value())));
    return minimising(box, answers, formulas.size() - 2);
  }

  @Override
  public double[][] front(Choice choice, int points) {
    return Curves.front(candidates, points);
  }
}
