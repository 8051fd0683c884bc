package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Needs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The default methods on equalities and many active inequalities, whose optima are known in closed
 * form.
 */
class ConstrainedSearchTest {
  private static final double TOLERANCE = 1e-4;

  private static void assertReaches(double least, long budget, Problem problem) {
    Stop stop = Stop.evaluations(budget).or(Stop.target(least + 1e-6 * Math.abs(least)));
    Solution best = Optimizer.of(problem).device(Device.java()).seed(1).stop(stop).run().best();
    assertTrue(best.feasible());
    assertEquals(least, best.value(), 1e-6 * Math.abs(least));
  }

  private static ProblemBuilder cube(int size, double lower) {
    return Problem.builder().variable(Variable.of("x", lower, 1).size(size)).let("n", size);
  }

  /** By Lagrange, x[i] is proportional to 1 / i. */
  @Test
  void aLinearEqualityInManyVariables() {
    double harmonic = IntStream.rangeClosed(1, 400).mapToDouble(i -> 1.0 / i).sum();
    assertReaches(
        Math.pow(1 - TOLERANCE, 2) / harmonic,
        60_000,
        cube(400, -1).minimize("sum(i*x[i]^2 for i in 1:n)").subjectTo("sum(x) == 1").build());
  }

  /** By Cauchy and Schwarz. Code has no way to mark an equality, and need not. */
  @Test
  void aCurvedEqualityOfAJavaFunction() {
    Code code =
        Code.function(
            1,
            x ->
                new double[] {
                  IntStream.range(0, x.length).mapToDouble(i -> (i + 1) * x[i]).sum(),
                  Math.abs(Arrays.stream(x).map(v -> v * v).sum() - 1) - TOLERANCE
                });
    assertReaches(
        -Math.sqrt((1 + TOLERANCE) * 160 * 161 * 321 / 6),
        60_000,
        Problem.minimize(code, Bounds.cube(160, -1, 1)));
  }

  /** Falling data make every constraint active, and the fit their mean. */
  @Test
  void manyActiveInequalities() {
    assertReaches(
        (100 * 100 - 1) / 12.0 / 100,
        20_000,
        cube(100, 0)
            .minimize("sum((x[i] - (n - i)/n)^2 for i in 1:n)")
            .subjectTo("x[i] <= x[i+1] for i in 1:n-1")
            .build());
  }

  /** Problem g13 of the CEC 2006 report, with its published optimum. */
  @Test
  void severalCurvedEqualities() {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", -3.2, 3.2).size(5))
            .minimize("exp(prod(x))")
            .subjectTo("sum(v^2 for v in x) == 10")
            .subjectTo("x[2]*x[3] == 5*x[4]*x[5]")
            .subjectTo("x[1]^3 + x[2]^3 == -1")
            .build();
    assertReaches(0.053941514, 30_000, problem);
  }

  @Test
  void aFrontUnderAnEqualityIsWhole() {
    Problem problem = Problem.read(Needs.shared("cases/costly/portfolio.toml"));
    double[][] front =
        Optimizer.of(problem).seed(1).stop(Stop.evaluations(50_000)).run().frontValues();
    double hypervolume =
        IntStream.range(0, front.length)
            .mapToDouble(k -> (0.4 - front[k][0]) * (front[k][1] - (k == 0 ? 0 : front[k - 1][1])))
            .sum();
    assertEquals(0.035, front[0][0], 5e-4);
    assertEquals(0.339, front[front.length - 1][0], 5e-4);
    assertTrue(hypervolume >= 0.0425, () -> "hypervolume " + hypervolume);
  }
}
