package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.StageReport;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static Result run(Benchmark benchmark, Algorithm algorithm, Stop stop) {
    return Optimizer.of(benchmark.problem())
        .algorithm(algorithm)
        .device(Device.java())
        .seed(1)
        .stop(stop)
        .run();
  }

  private static List<String> stages(Result result) {
    return result.stages().stream().map(StageReport::name).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14})
  void itReachesCocosLastTarget(int function) {
    Benchmark benchmark = Benchmark.named("bbob:" + function + ":1").dimension(10);
    Stop stop = Stop.evaluations(100_000).or(Stop.target(benchmark.leastValue() + 1e-8));
    assertEquals(StopReason.TARGET, run(benchmark, Algorithm.auto(), stop).stopReason());
  }

  @Test
  void itSolvesALargeRastriginWithoutACovarianceMatrix() {
    Result result =
        run(
            Benchmark.named("rastrigin").dimension(200).shift(3),
            Algorithm.auto(),
            Stop.evaluations(1_000_000).or(Stop.target(1e-6)));
    assertEquals(StopReason.TARGET, result.stopReason());
    assertEquals(List.of("coordinates", "descent", "groups"), stages(result));
  }

  @Test
  void theCompetitiveSwarmRunsWhereAllOtherStagesAreOff() {
    Result result =
        run(
            Benchmark.named("sphere").dimension(200).shift(3),
            Algorithm.auto()
                .with("coordinates", false)
                .with("descent", false)
                .with("groups", false),
            Stop.evaluations(2000));
    assertEquals(List.of("competition"), stages(result));
  }

  @Test
  void withoutARuleItEndsByItselfAndAccountsForItsEvaluations() {
    Result result =
        Optimizer.of(Benchmark.named("rosenbrock").dimension(5).shift(1).problem()).seed(1).run();
    assertEquals(StopReason.SETTLED, result.stopReason());
    assertTrue(result.best().value() < 1e-15);
    assertEquals(
        result.evaluations() - result.particles(),
        result.stages().stream().mapToLong(StageReport::evaluations).sum());
    assertEquals(1, result.stages().stream().filter(StageReport::foundBest).count());
  }

  @Test
  void aStageCanBeLeftOut() {
    assertEquals(
        List.of("coordinates", "covariance", "differences", "groups"),
        stages(
            run(
                Benchmark.named("sphere"),
                Algorithm.auto().with("descent", false),
                Stop.evaluations(5000))));
  }

  @Test
  void aProblemsNameChangesNothing() {
    Problem problem = Benchmark.named("griewank").shift(1).problem();
    Stop stop = Stop.evaluations(5000);
    assertEquals(
        Optimizer.of(problem).seed(1).stop(stop).run().best(),
        Optimizer.of(problem.named("sphere")).seed(1).stop(stop).run().best());
  }

  @Test
  void csoConvergesOnALargeSphere() {
    assertTrue(
        run(
                    Benchmark.named("sphere").dimension(100).shift(1),
                    Algorithm.named("cso"),
                    Stop.evaluations(500_000))
                .best()
                .value()
            < 1e-18);
  }

  @Test
  void clpsoSolvesRastriginAsInItsPaper() {
    assertTrue(
        run(
                    Benchmark.named("rastrigin").dimension(30).shift(1),
                    Algorithm.named("clpso"),
                    Stop.evaluations(200_000))
                .best()
                .value()
            < 1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e15, 1e30, 1e100})
  void boundsThatStandForNoneDoNotHideTheOptimum(double bound) {
    for (String formula :
        List.of(
            "sum(abs(x[i] - 3) for i in 1:n)",
            "(x[1] + x[2] - 3)^2 + (x[1] - x[3])^2 + (x[2] + 2 * x[3])^2")) {
      for (long seed = 1; seed <= 3; seed++) {
        assertEquals(
            0,
            Optimizer.of(Problem.minimize(formula, Bounds.cube(3, -bound, bound)))
                .seed(seed)
                .run()
                .best()
                .value(),
            1e-8,
            formula);
      }
    }
  }
}
