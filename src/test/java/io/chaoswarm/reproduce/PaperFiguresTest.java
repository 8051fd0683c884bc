package io.chaoswarm.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Indicators;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shorter forms of the figures that each method must reach, centred and shifted. */
@org.junit.jupiter.params.ParameterizedClass
@ValueSource(booleans = {false, true})
@Tag("long")
class PaperFiguresTest {
  private final boolean shifted;

  PaperFiguresTest(boolean shifted) {
    this.shifted = shifted;
  }

  private static Benchmark function(String name, int dimension, double halfWidth) {
    return Benchmark.named(name).dimension(dimension).bounds(-halfWidth, halfWidth);
  }

  private double[] sorted(
      Benchmark benchmark,
      Algorithm algorithm,
      Stop rule,
      int runs,
      ToDoubleFunction<Result> figure) {
    Experiment experiment = Experiment.of(benchmark, algorithm, rule);
    return LongStream.rangeClosed(1, runs)
        .parallel()
        .mapToObj(seed -> experiment.run(shifted ? Variant.SHIFTED : Variant.OURS, seed))
        .mapToDouble(figure)
        .sorted()
        .toArray();
  }

  private double[] values(Benchmark benchmark, String method, int iterations, int runs) {
    return sorted(
        benchmark,
        Algorithm.named(method),
        Stop.iterations(iterations),
        runs,
        run -> run.best().value());
  }

  private static void assertMeanAtMost(double limit, double[] values) {
    assertTrue(Arrays.stream(values).average().orElseThrow() <= limit, Arrays.toString(values));
  }

  @ParameterizedTest
  @CsvSource({
    "rosenbrock, 2, 2.048, 0, 2905",
    "sphere, 3, 5.12, 0, 758",
    "step, 5, 5.12, -30, 1786",
    "goldstein-price, 2, 2, 3, 1104",
    "schaffer, 2, 4, 0, 1092"
  })
  void coa(String name, int dimension, double halfWidth, double minimum, int papersEvaluations) {
    Benchmark benchmark = function(name, dimension, halfWidth);
    // A shift changes the least sum of floors.
    double goal = shifted && name.equals("step") ? -25 : minimum;
    double[] evaluations =
        sorted(
            benchmark,
            Algorithm.named("coa").with("preset", "paper"),
            Stop.target(goal + 5e-3).or(Stop.evaluations(50_000)),
            200,
            Result::evaluations);
    assertTrue(evaluations[197] < 50_000);
    if (!shifted) {
      assertTrue(evaluations[100] <= papersEvaluations, "median " + evaluations[100]);
      Stop rule = Stop.target(minimum + 1e-6).or(Stop.evaluations(100_000));
      double[] values =
          sorted(benchmark, Algorithm.named("coa"), rule, 30, run -> run.best().value());
      assertEquals(minimum, values[29], 1e-6);
    }
  }

  @Test
  void clsPso() {
    assertEquals(0, values(function("rosenbrock", 2, 2.048), "cls-pso", 500, 10)[9], 1e-9);
    assertEquals(47.57797, values(Benchmark.named("parking"), "cls-pso", 500, 10)[9], 3e-5);
    assertEquals(0, values(function("sphere", 30, 100), "cls-pso", 2000, 4)[3], 1e-5);
  }

  @Test
  void acPso() {
    assertMeanAtMost(1e-10, values(function("sphere", 32, 100), "acpso", 2000, 6));
    assertMeanAtMost(1e-10, values(function("rastrigin", 32, 5.12), "acpso", 2000, 6));
    assertMeanAtMost(0.05, values(function("griewank", 32, 600), "acpso", 2000, 16));
    assertMeanAtMost(4.28e-3, values(function("rosenbrock", 32, 30), "acpso", 20_000, 2));
  }

  @Test
  void arnoldPso() {
    assertMeanAtMost(2.88e-6, values(function("sphere", 30, 100), "arnold-pso", 2000, 30));
    double[] rastrigin = values(function("rastrigin", 30, 5.12), "arnold-pso", 2000, 30);
    assertMeanAtMost(0.2535, rastrigin);
    assertTrue(rastrigin[22] < 0.01);
    assertMeanAtMost(0.05, values(function("griewank", 30, 100), "arnold-pso", 2000, 30));
    assertTrue(values(function("rosenbrock", 30, 100), "arnold-pso", 2000, 30)[15] <= 300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"acpso", "arnold-pso"})
  void thePrintedVariantsStayFarFromRastriginsMinimum(String method) {
    Algorithm printed = Algorithm.named(method).with("printed", true);
    assertTrue(
        sorted(
                function("rastrigin", 30, 5.12),
                printed,
                Stop.iterations(2000),
                4,
                run -> run.best().value())[0]
            > 10);
  }

  @ParameterizedTest
  @CsvSource({
    "zdt1, 1.69e-4, 0.005, 8e-4, 0.012",
    "zdt3, 4.04e-4, 0.005, 5e-4, 0.010",
    "dtlz2, 4e-4, 0.055, 4e-4, 0.055"
  })
  void hcmopso(String name, double gd, double igd, double shiftedGd, double shiftedIgd) {
    Benchmark benchmark = Benchmark.named(name);
    double[][] exact = benchmark.front();
    Experiment experiment =
        new Experiment(
            benchmark.problem(),
            FixedShift.ofMultiObjective(benchmark),
            Algorithm.named("h-cmopso"),
            any -> Stop.iterations(150));
    List<Indicators> runs =
        LongStream.rangeClosed(1, 8)
            .parallel()
            .mapToObj(
                seed ->
                    Indicators.of(
                        experiment
                            .run(shifted ? Variant.SHIFTED : Variant.OURS, seed)
                            .frontValues(),
                        exact))
            .toList();
    assertMeanAtMost(
        shifted ? shiftedGd : gd, runs.stream().mapToDouble(Indicators::gdRss).toArray());
    assertMeanAtMost(
        shifted ? shiftedIgd : igd, runs.stream().mapToDouble(Indicators::igdMean).toArray());
    if (!shifted) {
      assertMeanAtMost(0.02, runs.stream().mapToDouble(Indicators::errorRatio).toArray());
    }
  }
}
