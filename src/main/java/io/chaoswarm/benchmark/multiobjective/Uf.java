package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The unconstrained problems of the CEC 2009 competition (Zhang et al. 2008), whose Pareto sets are
 * curved. With m objectives the first m - 1 variables place a point on the front, and each
 * objective has every m-th of the others.
 *
 * @param lower with {@code upper}, the range of those others
 * @param best the best value of variable J
 * @param distance of the offsets Y from it, where {@code EACH} loops over an objective's variables
 * @param shape each objective where the distance is 0
 */
public record Uf(
    int number, double lower, double upper, String best, String distance, List<String> shape)
    implements MultiObjective {
  private static final int USUAL_SIZE = 30;

  private static final String SINE = "sin(6*pi*x[1] + J*pi/n)";
  private static final String SPIRAL =
      "(0.3*x[1]^2*cos(24*pi*x[1] + 4*J*pi/n) + 0.6*x[1])"
          + "*if(J % 2 == 1, cos(6*pi*x[1] + J*pi/n), sin(6*pi*x[1] + J*pi/n))";
  private static final String POWER = "x[1]^(0.5*(1 + 3*(J - 2)/(n - 2)))";
  private static final String SHEET = "2*x[2]*sin(2*pi*x[1] + J*pi/n)";

  private static final String SQUARES = "mean(Y^2 EACH)";
  private static final String RIPPLED =
      "(4*sum(Y^2 EACH) - 2*prod(cos(20*Y*pi/sqrt(J)) EACH) + 2)/sum(1 EACH)";

  private static final List<String> CONVEX = List.of("x[1]", "1 - sqrt(x[1])");
  private static final List<String> SPHERE =
      List.of("cos(pi/2*x[1])*cos(pi/2*x[2])", "cos(pi/2*x[1])*sin(pi/2*x[2])", "sin(pi/2*x[1])");
  private static final String RIDGE = "max(0, 1.1*(1 - 4*(2*x[1] - 1)^2))";

  public static final List<Uf> ALL =
      List.of(
          new Uf(1, -1, 1, SINE, SQUARES, CONVEX),
          new Uf(2, -1, 1, SPIRAL, SQUARES, CONVEX),
          new Uf(3, 0, 1, POWER, RIPPLED, CONVEX),
          new Uf(
              4,
              -2,
              2,
              SINE,
              "mean(abs(Y)/(1 + exp(2*abs(Y))) EACH)",
              List.of("x[1]", "1 - x[1]^2")),
          new Uf(
              5,
              -1,
              1,
              SINE,
              "mean(2*Y^2 - cos(4*pi*Y) + 1 EACH)",
              line("0.15*abs(sin(20*pi*x[1]))")),
          new Uf(6, -1, 1, SINE, RIPPLED, line("max(0, 0.7*sin(4*pi*x[1]))")),
          new Uf(7, -1, 1, SINE, SQUARES, List.of("x[1]^0.2", "1 - x[1]^0.2")),
          new Uf(8, -2, 2, SHEET, SQUARES, SPHERE),
          new Uf(
              9,
              -2,
              2,
              SHEET,
              SQUARES,
              List.of(
                  "0.5*(" + RIDGE + " + 2*x[1])*x[2]",
                  "0.5*(" + RIDGE + " - 2*x[1] + 2)*x[2]",
                  "1 - x[2]")),
          new Uf(10, -2, 2, SHEET, "mean(4*Y^2 - cos(8*pi*Y) + 1 EACH)", SPHERE));

  /** A straight front, with gaps where the bumps are not 0. */
  private static List<String> line(String bumps) {
    return List.of("x[1] + " + bumps, "1 - x[1] + " + bumps);
  }

  @Override
  public String name() {
    return "uf" + number;
  }

  @Override
  public String summary() {
    return shape.size() + " objectives, any size (" + USUAL_SIZE + "); no shift or rotation";
  }

  @Override
  public void check(Choice choice) {
    int m = shape.size();
    checkFixed(choice, m);
    refuseShift(choice);
    int n = Objects.requireNonNullElse(choice.dimension(), USUAL_SIZE);
    Box.checkDimension(n);
    if (n < 2 * m - 1) {
      throw tooFewVariables(m, 2 * m - 1, n);
    }
  }

  @Override
  public Problem problem(Choice choice) {
    int m = shape.size();
    int n = Objects.requireNonNullElse(choice.dimension(), USUAL_SIZE);
    Scope scope = Scope.ofVector(n, Array.POSITION::at);
    List<Expr> objectives = new ArrayList<>();
    for (int k = 1; k <= m; k++) {
      // Objective k uses the variables j >= m with j = k (mod m).
      String sum =
          distance
              .replace("Y", "(x[J] - " + best + ")")
              .replace("J", "(" + m + "*i + " + k + ")")
              .replace("EACH", "for i in " + (k == m ? 0 : 1) + ":" + (n - k) / m);
      objectives.add(scope.compile(shape.get(k - 1) + " + 2*" + sum));
    }
    return minimising(
        Box.of(
            IntStream.range(0, n).mapToDouble(d -> d < m - 1 ? 0 : lower).toArray(),
            IntStream.range(0, n).mapToDouble(d -> d < m - 1 ? 1 : upper).toArray()),
        objectives,
        0);
  }

  @Override
  public double[][] front(Choice choice, int points) {
    return switch (number) {
      case 1, 2, 3 -> Curves.front(List.of(t -> new double[] {t * t, 1 - t}), points);
      case 4 -> Curves.front(List.of(t -> new double[] {t, 1 - t * t}), points);
      case 5 ->
          IntStream.rangeClosed(0, 20).mapToObj(i -> onLine(i / 20.0)).toArray(double[][]::new);
      case 6 ->
          Curves.front(
              List.of(t -> t == 0 || (t >= 0.25 && t <= 0.5) || t >= 0.75 ? onLine(t) : null),
              points);
      case 7 -> Curves.front(List.of(Uf::onLine), points);
      // The ridge takes the middle half of the plane away.
      case 9 ->
          Arrays.stream(Surfaces.scaled(Surfaces.simplex(3, 2 * points), k -> 2))
              .filter(f -> 3 * Math.min(f[0], f[1]) <= Math.max(f[0], f[1]) + 1e-12)
              .toArray(double[][]::new);
      default -> Surfaces.sphere(3, points);
    };
  }

  private static double[] onLine(double t) {
    return new double[] {t, 1 - t};
  }
}
