package io.chaoswarm.method;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.StoredPoints;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.benchmark.Benchmark;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Populations that shrink, stored points, and the baselines that use them or learn by rank. */
class ShrinkingPopulationsTest {
  private static Optimizer on(String function, int dimension, Algorithm algorithm) {
    return Optimizer.of(Benchmark.named(function).dimension(dimension).shift(1).problem())
        .algorithm(algorithm)
        .device(Device.java())
        .seed(1);
  }

  @Test
  void keptParticlesBringAllThatTheyHaveAndStoredPointsStay() {
    Strategy.Factory checking =
        setup -> {
          StoredPoints store = setup.storedPoints(3);
          return (swarm, now) -> {
            swarm.update(Rule.step("v = i", "x = x/2"));
            double[][] before = swarm.positions(7, 2, 5);
            List<Score> scores = swarm.scores();
            store.put(new int[] {1}, swarm, new int[] {5});
            swarm.keep(7, 2);
            assertEquals(List.of(scores.get(7), scores.get(2)), swarm.scores());
            swarm.update(
                Rule.step("x = if(j == 1, v, if(j == 2, kept[2], mean(x)))")
                    .withMatrix("kept", store));
            assertArrayEquals(
                new double[] {8, before[2][1], (before[0][2] + before[1][2]) / 2},
                swarm.positions(0)[0],
                1e-12);
            assertEquals(3, swarm.positions(1)[0][0]);
            assertRefused(() -> swarm.keep(0, 0));
            assertRefused(() -> store.put(new int[] {3}, swarm, new int[] {0}), "place");
          };
        };
    assertEquals(
        20,
        on("sphere", 3, Algorithm.builder("mine", checking).particles(9).build())
            .stop(Stop.iterations(1))
            .run()
            .evaluations());
  }

  /** The papers' first sizes for ten variables. */
  @ParameterizedTest
  @CsvSource({"lshade, 180", "jso, 182"})
  void thePopulationShrinksLinearlyToFourAndSolvesRastrigin(String name, int first) {
    List<Progress> seen = new ArrayList<>();
    Result result =
        on("rastrigin", 10, Algorithm.named(name))
            .stop(Stop.evaluations(100_000))
            .log("particles")
            .listener(seen::add)
            .run();
    for (int k = 1; k < seen.size(); k++) {
      assertEquals(
          first + (4.0 - first) * seen.get(k - 1).evaluations() / 100_000,
          seen.get(k).logged().get("particles"),
          1);
    }
    assertEquals(0, result.best().value(), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slpso", "llso"})
  void theRankedSwarmsSolveAShiftedSphereInManyVariables(String name) {
    assertEquals(
        StopReason.TARGET,
        on("sphere", 100, Algorithm.named(name))
            .stop(Stop.evaluations(500_000).or(Stop.target(1e-8)))
            .run()
            .stopReason());
  }
}
