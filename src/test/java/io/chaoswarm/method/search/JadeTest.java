package io.chaoswarm.method.search;

import static io.chaoswarm.method.search.Trials.assertSolvedWithin;
import static io.chaoswarm.method.search.Trials.assertUnsolvedWithin;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.StageReport;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Each budget is ample for the whole method, and too small without the part that its test names.
 */
class JadeTest {
  private static final Algorithm DE = Algorithm.named("de");
  private static final Problem RASTRIGIN = Trials.benchmark("rastrigin", 20);
  private static final Problem ROSENBROCK = Trials.benchmark("rosenbrock", 10);

  @Test
  void itLearnsALowCrossoverRateOnASeparableFunction() {
    assertSolvedWithin(90_000, Trials.optimizer(RASTRIGIN, DE));
  }

  /** The arithmetic mean of the successful factors, in place of Lehmer's, fails here too. */
  @Test
  void itLearnsALargeScaleFactorInACurvedValley() {
    assertSolvedWithin(35_000, Trials.optimizer(ROSENBROCK, DE));
  }

  @Test
  void withoutLearningItSolvesNeither() {
    assertUnsolvedWithin(90_000, Trials.optimizer(RASTRIGIN, DE.with("learning", 0)));
    assertUnsolvedWithin(35_000, Trials.optimizer(ROSENBROCK, DE.with("learning", 0)));
  }

  @Test
  void aimingAtTheEliteIsFasterThanAimingAtAnyone() {
    Problem sphere = Trials.benchmark("sphere", 30);
    assertSolvedWithin(30_000, Trials.optimizer(sphere, DE));
    assertUnsolvedWithin(30_000, Trials.optimizer(sphere, DE.with("elite", 1)));
  }

  @Test
  void eachRestartHasHalfAsManyMembersAgain() {
    assertEquals(
        List.of(8L, 12L, 18L, 27L),
        Trials.batches(Trials.optimizer(Trials.benchmark("rastrigin", 2), DE).particles(8), 20_000)
            .stream()
            .distinct()
            .limit(4)
            .toList());
  }

  @Test
  void itFollowsAConstraintToItsOptimum() {
    Problem disc =
        Problem.builder()
            .variable("a", -2, 2)
            .variable("b", -2, 2)
            .minimize("5 + 3*a + 4*b")
            .subjectTo("a^2 + b^2 <= 1")
            .build();
    Solution best = Trials.optimizer(disc, DE).stop(Stop.evaluations(20_000)).run().best();
    assertTrue(best.feasible());
    assertArrayEquals(new double[] {-0.6, -0.8}, best.position(), 1e-4);
  }

  @Test
  void autoHasTheSameSearchAsAStage() {
    Optimizer stage = Trials.optimizer(ROSENBROCK, Trials.autoWithOnly("differences"));
    assertSolvedWithin(35_000, stage);
    assertEquals("differences", stage.stop(Stop.iterations(1)).run().stages().get(0).name());
  }

  @Test
  void autoGivesItMoreEvaluationsWhereVariablesAreIntegers() {
    Variable real = Variable.of("x", -9, 9).size(4);
    assertTrue(share(real.integer()) > 2 * share(real));
  }

  private static double share(Variable variable) {
    Problem problem =
        Problem.builder().variable(variable).minimize("sum(abs(x[i] - i) for i in 1:4)").build();
    Result result =
        Trials.optimizer(problem, Algorithm.auto()).stop(Stop.evaluations(30_000)).run();
    return result.stages().stream()
            .filter(stage -> stage.name().equals("differences"))
            .mapToDouble(StageReport::evaluations)
            .sum()
        / (double) result.evaluations();
  }
}
