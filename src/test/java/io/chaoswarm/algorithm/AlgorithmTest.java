package io.chaoswarm.algorithm;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.run.Algorithms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlgorithmTest {
  private static final Problem SPHERE = Benchmark.named("sphere").dimension(4).shift(1).problem();

  private static Result run(Algorithm algorithm, int particles, int iterations) {
    return Optimizer.of(SPHERE)
        .algorithm(algorithm)
        .particles(particles)
        .seed(1)
        .stop(Stop.iterations(iterations))
        .run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"coa", "cls-pso", "acpso", "arnold-pso", "annealing"})
  void everyMapGivesASearchOfItsOwn(String name) {
    List<ChaoticMap> maps =
        new ArrayList<>(ChaoticMap.names().stream().map(ChaoticMap::named).toList());
    maps.add(ChaoticMap.of("gauss", z -> 1 / z % 1));
    Set<List<Double>> searches = new HashSet<>();
    for (ChaoticMap map : maps) {
      List<Double> tried = new ArrayList<>();
      Problem watched =
          Problem.minimize(
              x -> {
                tried.add(x[0]);
                return x[0] * x[0];
              },
              Bounds.cube(2, -1, 2));
      Result result =
          Optimizer.of(watched)
              .algorithm(Algorithm.named(name).map(map))
              .threads(1)
              .seed(1)
              .stop(Stop.iterations(5))
              .run();
      assertEquals(map.name(), result.algorithm().settings().get("map"));
      searches.add(tried);
    }
    assertEquals(maps.size(), searches.size());
  }

  /** The first swarm, then two iterations. */
  @ParameterizedTest
  @CsvSource({
    "coa, 10, 30",
    "coa, 1000, 3000",
    "cls-pso, 50, 430",
    "cls-pso, 1000, 8600",
    "acpso, 30, 180",
    "acpso, 900, 5400",
    "arnold-pso, 20, 60"
  })
  void chaoticBatchesGrowWithTheSwarm(String name, int particles, long evaluations) {
    assertEquals(evaluations, run(Algorithm.named(name), particles, 2).evaluations());
  }

  @Test
  void settingsOutOfRangeOrOutOfPlaceAreRefused() {
    assertRefused(
        () -> Algorithm.named("cls-pso").with("elite", 1.5), "'elite'", "at most 1", "1.5");
    assertRefused(() -> Algorithm.named("cls-pso").with("chaos_steps", 2.5), "whole number");
    assertRefused(() -> Algorithm.named("acpso").with("printed", "maybe"), "true", "false");
    assertRefused(() -> Algorithm.named("coa").with("c1", 2), "coa has no setting 'c1'", "cls-pso");
    assertRefused(
        () -> run(Algorithm.named("coa").with("printed", true).with("shrink", 0.5), 4, 1),
        "'shrink'",
        "printed=false");
    assertRefused(() -> run(Algorithm.pso().with("map", "tent"), 4, 1), "inertia=chaotic");
    assertRefused(
        () -> run(Algorithm.named("cls-pso").with("chaos_steps", 1e6), 100_000, 1), "the limit is");
  }

  @Test
  void aProblemOfAnotherKindIsRefusedWithMethodsThatWouldDo() {
    Optimizer several = Optimizer.of(Benchmark.named("zdt1").problem());
    for (Algorithm method : Algorithms.taking(1).subList(1, Algorithms.taking(1).size())) {
      assertRefused(
          () -> several.algorithm(Algorithm.named(method.name())).run(),
          method.name() + " takes one objective",
          "h-cmopso");
    }
    assertEquals(
        "mo-hybrid",
        several.algorithm(Algorithm.auto()).stop(Stop.iterations(1)).run().algorithm().name());
    assertRefused(() -> run(Algorithm.named("nsga2"), 4, 1), "takes several objectives", "acpso");
    assertRefused(() -> several.stop(Stop.target(1)).run(), "a target is for one objective");
  }
}
