package io.chaoswarm.problem;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference problem files, whose answers are known. */
@Tag("long")
class SharedProblemsTest {
  private static Problem read(String name) {
    return Problem.read(Needs.shared("problems/" + name));
  }

  private static Map<String, Double> answers() throws IOException {
    return Files.readAllLines(Needs.shared("problems/answers.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .collect(Collectors.toMap(cells -> cells[0], cells -> Double.valueOf(cells[1])));
  }

  @Test
  void eachHasTheSameBitsOnBothBackEndsAndNeverBeatsItsOptimum() throws IOException {
    assertTrue(answers().size() >= 15);
    answers()
        .forEach(
            (name, optimum) -> {
              Problem problem = read(name);
              assertArrayEquals(
                  Engine.PLAIN_JAVA.state(problem, Algorithm.pso(), 37, 20, 2),
                  Engine.OPENCL.state(problem, Algorithm.pso(), 37, 20, 2),
                  name);
              Solution best =
                  Optimizer.of(problem)
                      .device(Device.java())
                      .stop(Stop.evaluations(20_000))
                      .seed(1)
                      .run()
                      .best();
              double sign = PROBLEMS.modelOf(problem).columns().maximised().get(0) ? -1 : 1;
              assertTrue(
                  !best.feasible() || sign * (best.value() - optimum) >= -1e-9 * Math.abs(optimum),
                  name + ": " + best);
            });
  }

  @Test
  void psoSolvesParking() throws IOException {
    for (long seed = 0; seed < 10; seed++) {
      Solution best =
          Optimizer.of(read("parking.toml")).algorithm(Algorithm.pso()).seed(seed).run().best();
      assertEquals(answers().get("parking.toml"), best.value(), 1e-6);
      assertEquals(34.3, best.variable("u"), 1e-4);
      assertEquals(
          best,
          Optimizer.of(Benchmark.named("parking").problem())
              .algorithm(Algorithm.pso())
              .seed(seed)
              .run()
              .best());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"welded-beam.toml", "pressure-vessel.toml", "cec2006-g06.toml"})
  void psoEndsFeasible(String name) {
    for (long seed = 0; seed < 20; seed++) {
      assertTrue(
          Optimizer.of(read(name)).algorithm(Algorithm.pso()).seed(seed).run().found(),
          "seed " + seed);
    }
  }

  @Test
  void thePublishedVesselHasThePublishedCost() throws IOException {
    Solution vessel =
        Optimizer.of(read("pressure-vessel.toml"))
            .evaluate(new double[] {0.8125, 0.4375, 42.0984455958549, 176.6365958424394})
            .get(0);
    assertEquals(answers().get("pressure-vessel.toml"), vessel.value(), 1e-8);
    assertArrayEquals(new double[] {0, -0.03588083, 0}, vessel.constraints(), 1e-6);
  }

  @Test
  void theDefaultSolvesEachInNineOfTenSeeds() throws IOException {
    answers()
        .forEach(
            (name, optimum) -> {
              Problem problem = read(name);
              double slack =
                  (PROBLEMS.modelOf(problem).columns().maximised().get(0) ? -1e-6 : 1e-6)
                      * Math.abs(optimum);
              Optimizer optimizer =
                  Optimizer.of(problem)
                      .threads(1)
                      .stop(Stop.evaluations(200_000).or(Stop.target(optimum + slack)));
              long solved =
                  IntStream.range(0, 10)
                      .parallel()
                      .filter(seed -> optimizer.seed(seed).run().stopReason() == StopReason.TARGET)
                      .count();
              assertTrue(solved >= 9, name + ": " + solved);
            });
  }
}
