package io.chaoswarm.method.search;

import static io.chaoswarm.method.search.Trials.assertSolvedWithin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each budget is ample for the whole method, and too small without the part that its test names.
 */
class CmaEsTest {
  private static final Algorithm CMAES = Algorithm.named("cmaes");

  /** From the problem's start, with a first step of 2. */
  private static Optimizer local(Problem problem) {
    return Trials.optimizer(problem, CMAES.with("sigma", 0.01));
  }

  @Test
  void itLearnsARotatedEllipsoidOfConditionOneMillion() {
    assertSolvedWithin(5500, local(Trials.rotatedEllipsoid(10, 1e6)));
  }

  @Test
  void theStepSizeShrinksFasterThanTheCovarianceCould() {
    assertSolvedWithin(7000, Trials.optimizer(Trials.benchmark("sphere", 30), CMAES));
  }

  @Test
  void theStepSizeGrowsFromFarTooSmall() {
    assertSolvedWithin(
        3000, Trials.optimizer(Trials.rotatedEllipsoid(10, 1), CMAES.with("sigma", 1e-9)));
  }

  @Test
  void theRankOneUpdateFindsTheLongAxisOfACigar() {
    assertSolvedWithin(11_000, local(Trials.rotatedQuadratic(20, i -> i == 0 ? 1 : 1e6)));
  }

  @Test
  void theRankMuUpdateLetsALargePopulationLearnInFewGenerations() {
    assertSolvedWithin(150 * 100, local(Trials.rotatedEllipsoid(10, 1e6)).particles(100));
  }

  @Test
  void negativeWeightsFindTheShortAxisOfADiscus() {
    assertSolvedWithin(14_000, local(Trials.rotatedQuadratic(20, i -> i == 0 ? 1e6 : 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bipop", "ipop"})
  void growingPopulationsSolveRastrigin(String restarts) {
    assertSolvedWithin(
        200_000,
        Trials.optimizer(Trials.benchmark("rastrigin", 7), CMAES.with("restarts", restarts)));
  }

  private static List<Long> generations(String restarts) {
    return Trials.batches(
        Trials.optimizer(Trials.benchmark("rastrigin", 4), CMAES.with("restarts", restarts)),
        20_000);
  }

  /** Hansen's population for 4 variables is 4 + floor(3 ln 4) = 8. */
  @Test
  void eachKindOfRestartHasItsOwnPopulations() {
    assertEquals(List.of(8L), generations("same").stream().distinct().toList());
    List<Long> doubling = generations("ipop");
    assertEquals(List.of(8L, 16L, 32L, 64L), doubling.stream().distinct().limit(4).toList());
    assertEquals(doubling.stream().sorted().toList(), doubling);
    List<Long> mixed = generations("bipop");
    assertEquals(List.of(8L, 16L, 32L, 64L), mixed.stream().distinct().limit(4).toList());
    assertTrue(mixed.lastIndexOf(8L) > mixed.indexOf(32L), "no small population came back");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05})
  void theFirstGenerationSpreadsBySigmaAroundTheBestPoint(double sigma) {
    int particles = 4000;
    List<Double> seen = new ArrayList<>();
    Problem recording =
        Problem.minimize(
            x -> {
              seen.add(x[0]);
              return Math.abs(x[0] - 2);
            },
            Bounds.cube(1, -10, 10));
    Trials.optimizer(recording, CMAES.with("sigma", sigma))
        .particles(particles)
        .stop(Stop.iterations(1))
        .run();
    double centre =
        Collections.min(
            seen.subList(0, particles), Comparator.comparingDouble(x -> Math.abs(x - 2)));
    double variance =
        seen.stream().skip(particles).mapToDouble(x -> (x - centre) * (x - centre)).sum()
            / particles;
    assertEquals(1, Math.sqrt(variance) / (20 * sigma), 0.05);
  }

  @Test
  void itReachesAnOptimumInACorner() {
    assertSolvedWithin(
        5000,
        Trials.optimizer(
            Problem.minimize("sum(x[i] + 1 for i in 1:n)", Bounds.cube(6, -1, 2)), CMAES));
  }

  @Test
  void autoNeedsItForASharpRidge() {
    Benchmark ridge = Benchmark.named("bbob:13:1").dimension(10);
    Stop stop = Stop.evaluations(40_000).or(Stop.target(ridge.leastValue() + Trials.TARGET));
    Optimizer auto = Trials.optimizer(ridge.problem(), Algorithm.auto()).stop(stop);
    Optimizer without = auto.algorithm(Algorithm.auto().with("covariance", false));
    assertEquals(
        0,
        without.runSeeds(1, 2, 3, 4, 5).stream()
            .filter(run -> run.stopReason() == StopReason.TARGET)
            .count());
    assertTrue(
        auto.runSeeds(1, 2, 3, 4, 5).stream()
                .filter(run -> run.stopReason() == StopReason.TARGET)
                .count()
            >= 3);
  }
}
