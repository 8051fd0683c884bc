package io.chaoswarm.method;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class BaselinesTest {
  private static Optimizer of(Problem problem, String method) {
    return Optimizer.of(problem)
        .algorithm(Algorithm.named(method))
        .device(Device.java())
        .threads(1)
        .seed(1);
  }

  /**
   * Median IGD after 25,000 evaluations: pymoo's for the first three methods, and for the swarms
   * that of their authors' steps in NumPy. The tolerance is the spread of those runs.
   */
  @ParameterizedTest
  @CsvSource({
    "nsga3, dtlz2, 91, 0.05480, 0.005",
    "nsga3, dtlz7, 91, 0.0945, 0.13",
    "moead, dtlz2, 91, 0.05478, 0.005",
    "moead, zdt1, 100, 0.00594, 0.3",
    "rvea, dtlz2, 91, 0.05479, 0.005",
    "rvea, dtlz7, 91, 0.1353, 0.07",
    "lmocso, dtlz2, 91, 0.05521, 0.01",
    "cmopso, zdt1, 100, 0.00424, 0.08"
  })
  void theMedianIsThatOfAnotherImplementation(
      String method, String name, int particles, double expected, double tolerance) {
    Benchmark benchmark = Benchmark.named(name);
    Optimizer optimizer =
        of(benchmark.problem(), method).particles(particles).stop(Stop.evaluations(25_000));
    double[][] reference = benchmark.front();
    double[] distances =
        LongStream.rangeClosed(1, 3)
            .mapToDouble(
                seed ->
                    Indicators.of(optimizer.seed(seed).run().frontValues(), reference).igdMean())
            .sorted()
            .toArray();
    assertEquals(expected, distances[1], tolerance * expected);
  }

  /** The front is the part of a + b = 1 with a of 0.3 or more, and a is undefined below 0.1. */
  @ParameterizedTest
  @ValueSource(strings = {"nsga3", "moead", "rvea", "lmocso", "cmopso"})
  void constraintsAndUndefinedValuesLeaveTheTrueFront(String method) {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .minimize("a + 0*log(a - 0.1)")
            .minimize("b")
            .subjectTo("a + b >= 1")
            .subjectTo("a >= 0.3")
            .build();
    Result result = of(problem, method).particles(20).stop(Stop.evaluations(3010)).run();
    assertEquals(3010, result.evaluations());
    assertTrue(result.front().size() >= 8, result.toString());
    assertTrue(result.front().stream().allMatch(Solution::feasible));
    assertEquals(
        1,
        Arrays.stream(result.frontValues()).mapToDouble(f -> f[0] + f[1]).average().orElseThrow(),
        0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nsga2", "nsga3", "moead", "rvea", "lmocso", "cmopso"})
  void degenerateProblemsAndTinyBudgetsEndInOrder(String method) {
    for (String value : List.of("1", "1e308*(2*a - 1)", "log(a - 2)")) {
      Problem problem =
          Problem.builder()
              .variable("a", 0, 1)
              .minimize(value)
              .minimize("-(" + value + ")")
              .build();
      for (int budget : new int[] {3, 9, 200}) {
        Result result = of(problem, method).particles(6).stop(Stop.evaluations(budget)).run();
        assertEquals(budget, result.evaluations());
        assertEquals(value.startsWith("log"), result.front().isEmpty());
      }
    }
  }

  @Test
  void thePopulationFitsTheReferenceVectors() {
    Optimizer optimizer = of(Benchmark.named("dtlz2").problem(), "moead").stop(Stop.iterations(1));
    assertEquals(91, optimizer.run().particles());
    assertRefused(() -> optimizer.particles(2).run(), "at least 3, not 2");
  }
}
