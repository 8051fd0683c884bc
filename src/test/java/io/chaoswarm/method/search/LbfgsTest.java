package io.chaoswarm.method.search;

import static io.chaoswarm.method.search.Trials.assertSolvedWithin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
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

  /** Whole gradients alone would need about a million evaluations. */
  @Test
  void itFollowsTheMovingStretchOfALongChain() {
    assertSolvedWithin(400_000, Trials.optimizer(Trials.benchmark("rosenbrock", 400), ALONE));
  }

  /**
   * Gradients of 11 points fill three quarters of the round. One descent after another would start
   * some 30 times.
   */
  @Test
  void manyDescentsHopSideBySideInALargeRound() {
    Result result =
        Trials.optimizer(Trials.benchmark("rastrigin", 10), ALONE)
            .particles(2048)
            .stop(Stop.evaluations(10_000))
            .run();
    assertTrue(result.stages().get(0).starts() >= 3 * 2048 / 4 / 11);
  }
}
