package io.chaoswarm.method.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each solver of the default method by itself, on problems whose optimum is known in closed form.
 */
class SolversTest {
  private static final String VALLEY = "100*(x[2] - x[1]^2)^2 + (x[1] - 1)^2";

  private static Solution best(
      ProblemBuilder problem, Function<Setup, Strategy> solver, int particles, long evaluations) {
    return Optimizer.of(problem.build())
        .algorithm(Algorithm.builder("solver", solver::apply).particles(particles).build())
        .device(Device.java())
        .seed(1)
        .stop(Stop.evaluations(evaluations))
        .run()
        .best();
  }

  private static ProblemBuilder cube(int size, double lower, double upper) {
    return Problem.builder().variable(Variable.of("x", lower, upper).size(size));
  }

  @Test
  void nelderMeadFollowsRosenbrocksValley() {
    assertArrayEquals(
        new double[] {1, 1},
        best(cube(2, -2, 3).minimize(VALLEY), NelderMead::new, 4, 2000).position(),
        1e-6);
  }

  @Test
  void theTrustRegionSolvesACoupledQuadraticInFewPoints() {
    ProblemBuilder bowl =
        cube(3, -5, 5).minimize("(x[1] - 1)^2 + 10*(x[1] + x[2])^2 + (x[3] - x[2] - 3)^2");
    assertArrayEquals(
        new double[] {1, -1, 2}, best(bowl, TrustRegion::new, 1, 80).position(), 1e-4);
  }

  @Test
  void coordinateSearchSolvesSeparableRipples() {
    ProblemBuilder ripples =
        cube(10, -5, 5).minimize("sum((v - 1)^2 + 10*sinpi(v - 1)^2 for v in x)");
    assertEquals(
        0, best(ripples, setup -> new CoordinateSearch(setup.bounds()), 40, 20_000).value(), 1e-10);
  }

  @Test
  void sqpFindsTheLowestPointOfASphere() {
    ProblemBuilder sphere =
        cube(9, -2, 2)
            .minimize("sum(x)")
            .subjectTo("sum(v^2 for v in x) == 1")
            .equalityTolerance(1e-9);
    Solution found = best(sphere, setup -> new RestartedSqp(setup.bounds()), 4, 2000);
    assertTrue(found.feasible());
    assertEquals(-3, found.value(), 1e-7);
  }

  @Test
  void basinHoppingFindsTheIcosahedronOfThirteenAtoms() {
    ProblemBuilder cluster =
        Problem.builder()
            .variable(Variable.of("p", -1.5, 1.5).size(13, 3))
            .let("r2(i, j)", "sum((p[i, c] - p[j, c])^2 for c in 1:3)")
            .minimize("4*sum(1/r2(i, j)^6 - 1/r2(i, j)^3 for i in 1:12 for j in i+1:13)");
    assertEquals(
        -44.326801,
        best(cluster, setup -> new RestartedLbfgs(setup.bounds(), false), 4, 200_000).value(),
        1e-6);
  }

  /** By the rearrangement inequality, the best assignment reverses the order. */
  @Test
  void theGeneticAlgorithmSolvesAnAssignment() {
    ProblemBuilder jobs =
        Problem.builder()
            .variable(Variable.of("x", 0, 1).integer().size(7, 7))
            .minimize("sum(i*j*x[i, j] for i in 1:7 for j in 1:7)")
            .subjectTo("sum(x[i, j] for j in 1:7) == 1 for i in 1:7")
            .subjectTo("sum(x[i, j] for i in 1:7) == 1 for j in 1:7");
    Solution found = best(jobs, RepairingGa::new, 4, 10_000);
    assertTrue(found.feasible());
    assertEquals(84, found.value());
  }

  /** The curved constraint is slack at the optimum, where x[i] is i/55 by Lagrange's rule. */
  @Test
  void theGeneticAlgorithmKeepsAWeightedEqualityBesideACurvedConstraint() {
    ProblemBuilder plane =
        cube(5, -1, 1)
            .minimize("sum(v^2 for v in x)")
            .subjectTo("sum(i*x[i] for i in 1:5) == 1")
            .subjectTo("x[1]*x[2] <= 0.5");
    Solution found = best(plane, RepairingGa::new, 4, 20_000);
    assertTrue(found.feasible());
    assertEquals(1.0 / 55, found.value(), 1e-5);
  }

  /**
   * The nearest ordered vector to a falling one is its mean, so all of the constraints are active.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 60, 520})
  void aQuadraticProgramPoolsAFallingVector(int n) {
    SparseColumns differences = new SparseColumns();
    for (int d = 0; d < n; d++) {
      double[] column = new double[n + 1];
      column[d] = -1;
      column[d + 1] = 1;
      differences.addColumn(Arrays.copyOfRange(column, 1, n));
    }
    double[] lower = new double[2 * n - 1];
    double[] upper = new double[2 * n - 1];
    Arrays.fill(lower, -1e3);
    Arrays.fill(upper, n - 1, upper.length, 1e3);
    double[] slope = IntStream.range(0, n).mapToDouble(d -> d / (n - 1.0)).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    for (double step :
        new QuadraticProgram(slope, new DampedBfgs(ones), differences, lower, upper).step) {
      assertEquals(-0.5, step, 1e-5);
    }
  }
}
