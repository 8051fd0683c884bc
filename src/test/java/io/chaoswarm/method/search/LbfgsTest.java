package io.chaoswarm.method.search;

import static io.chaoswarm.method.search.Trials.assertSolvedWithin;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import org.junit.jupiter.api.Test;

/** A step costs two evaluations for each variable, and ten along its line. */
class LbfgsTest {
  private static final Algorithm ALONE = Trials.autoWithOnly("descent");

  @Test
  void itFollowsRosenbrocksValleyInFiftyVariables() {
    assertSolvedWithin(100_000, Trials.optimizer(Trials.benchmark("rosenbrock", 50), ALONE));
  }

  /** With exact line searches it would take n steps, and steepest descent tens of thousands. */
  @Test
  void theTwoLoopsSolveAQuadraticInAFewStepsForEachVariable() {
    int n = 20;
    assertSolvedWithin(
        4 * n * (2 * n + 10), Trials.optimizer(Trials.rotatedEllipsoid(n, 1e4), ALONE));
  }

  @Test
  void itsFirstStepsAreScaledByEachVariablesCurvature() {
    Problem scaled =
        Problem.minimize("sum(10^(i/5) * (x[i] - 1)^2 for i in 1:n)", Bounds.cube(30, -5, 5));
    assertSolvedWithin(10 * (2 * 30 + 10), Trials.optimizer(scaled, ALONE));
  }

  @Test
  void itStartsAgainFromRandomPointsAfterALocalMinimum() {
    Problem ripples = Problem.minimize("x[1]^2/100 + 1 - cos(x[1])", Bounds.cube(1, -20, 200));
    assertSolvedWithin(5000, Trials.optimizer(ripples, ALONE).particles(1));
  }

  @Test
  void autoNeedsItForASmoothValleyInManyVariables() {
    Problem valley =
        Problem.minimize(
            "(x[1] - 1)^2 + sum((x[i] - x[i-1])^2 for i in 2:n)", Bounds.cube(151, -5, 5));
    Optimizer auto =
        Trials.optimizer(valley, Algorithm.auto())
            .stop(Stop.evaluations(400_000).or(Stop.target(Trials.TARGET)));
    assertEquals(StopReason.TARGET, auto.run().stopReason());
    assertEquals(
        StopReason.EVALUATIONS,
        auto.algorithm(Algorithm.auto().with("descent", false)).run().stopReason());
  }
}
