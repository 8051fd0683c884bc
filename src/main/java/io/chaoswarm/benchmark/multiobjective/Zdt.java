package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The problems of Zitzler, Deb and Thiele (2000).
 *
 * @param halfWidth the range of the variables after the first, or 0 for [0, 1]
 * @param curve the front, from its start at 0 to its end at 1
 */
public record Zdt(
    String name, int size, double halfWidth, String f1, String g, String h, Curves.Curve curve)
    implements MultiObjective {
  private static final String LINEAR = "1 + 9*mean(r[i] for i in 2:n)";
  private static final String CONVEX = "1 - sqrt(f1/g)";
  private static final String CONCAVE = "1 - (f1/g)^2";

  public static final List<Zdt> ALL =
      List.of(
          new Zdt("zdt1", 30, 0, "x[1]", LINEAR, CONVEX, Zdt::convex),
          new Zdt("zdt2", 30, 0, "x[1]", LINEAR, CONCAVE, Zdt::concave),
          new Zdt("zdt3", 30, 0, "x[1]", LINEAR, CONVEX + " - f1/g*sin(10*pi*f1)", Zdt::broken),
          new Zdt(
              "zdt4",
              10,
              5,
              "x[1]",
              "1 + sum(r[i]^2 - 10*cos(4*pi*r[i]) + 10 for i in 2:n)",
              CONVEX,
              Zdt::convex),
          new Zdt(
              "zdt6",
              10,
              0,
              "1 - exp(-4*x[1])*sin(6*pi*x[1])^6",
              "1 + 9*sqrt(sqrt(mean(r[i] for i in 2:n)))",
              CONCAVE,
              Zdt::cutShort));

  private static double[] convex(double t) {
    return new double[] {t * t, 1 - t};
  }

  private static double[] concave(double t) {
    return new double[] {t, 1 - t * t};
  }

  private static double[] broken(double t) {
    return new double[] {t * t, 1 - t - t * t * StrictMath.sin(10 * Math.PI * t * t)};
  }

  /** f1 is least where {@code tan(6 pi x) = 9 pi}. */
  private static double[] cutShort(double t) {
    double angle = StrictMath.atan(9 * Math.PI);
    double least =
        1 - StrictMath.exp(-4 * angle / (6 * Math.PI)) * StrictMath.pow(StrictMath.sin(angle), 6);
    return concave(least + (1 - least) * t);
  }

  @Override
  public String summary() {
    return "2 objectives, any size (" + size + "); no rotation";
  }

  @Override
  public void check(Choice choice) {
    checkFixed(choice, 2);
    int dimension = Objects.requireNonNullElse(choice.dimension(), size);
    Box.checkDimension(dimension);
    if (dimension < 2) {
      throw new IllegalArgumentException(name + " has at least 2 variables, not " + dimension);
    }
  }

  @Override
  public Problem problem(Choice choice) {
    double[] lower = new double[Objects.requireNonNullElse(choice.dimension(), size)];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, d -> d == 0 ? 0 : 0 - halfWidth);
    Arrays.setAll(upper, d -> d == 0 || halfWidth == 0 ? 1 : halfWidth);
    Box box = Box.of(lower, upper);
    Scope scope = MultiObjective.scope(box, 0, choice);
    Expr first = MultiObjective.let(scope, "f1", f1);
    MultiObjective.let(scope, "g", g);
    return minimising(box, List.of(first, scope.compile("g*(" + h + ")")), 0);
  }

  @Override
  public double[][] front(Choice choice, int points) {
    return Curves.front(List.of(curve), points);
  }
}
