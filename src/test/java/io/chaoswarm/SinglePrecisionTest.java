package io.chaoswarm;

import static io.chaoswarm.run.RootAccess.ROOT;
import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("long")
class SinglePrecisionTest {
  private static final Problem RASTRIGIN =
      Benchmark.named("rastrigin").dimension(37).shift(3).problem();

  private static Optimizer single(Problem problem) {
    Needs.openCl();
    return Optimizer.of(problem).precision(Precision.SINGLE).seed(1);
  }

  @ParameterizedTest
  @MethodSource("io.chaoswarm.algorithm.Algorithm#names")
  void everyMethodGainsRepeatsResumesAndReportsDoubles(String name, @TempDir Path folder) {
    Algorithm algorithm = Algorithm.named(name);
    Problem problem =
        Algorithms.takes(algorithm, 1) ? RASTRIGIN : Benchmark.named("tanaka").problem();
    Optimizer optimizer =
        single(problem).algorithm(algorithm).particles(50).stop(Stop.iterations(100));
    Result result = optimizer.run();
    assertEquals(Precision.SINGLE, result.precision());
    for (Solution point : result.front()) {
      assertTrue(point.feasible());
      assertEquals(
          Optimizer.of(problem).device(Device.java()).evaluate(point.position()).get(0), point);
    }
    Path file = folder.resolve("run.ckpt");
    try (Run run = optimizer.checkpoint(file).start()) {
      run.step();
      assertTrue(result.best().value() < run.progress().best().value());
    }
    assertEquals(result.front(), Optimizer.of(problem).resume(file).run().front());
    assertRefused(
        () -> Optimizer.of(problem).resume(file).device(Device.java()).run(),
        "single precision needs OpenCL");
  }

  @ParameterizedTest
  @EnumSource
  void everyShapeFindsAShiftedOptimumToSevenDigits(WorkShape.Kind shape) {
    Result result =
        single(Benchmark.named("sphere").dimension(33).shift(1).problem())
            .algorithm(Algorithm.pso())
            .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape(shape.name())))
            .stop(Stop.iterations(1000))
            .run();
    assertEquals(0, result.best().value(), 1e-5);
  }

  @Test
  void theResultIsInsideTheBoxAndTrulyFeasible() {
    Problem problem =
        Problem.builder()
            .variable("a", 0.7, 3)
            .variable("b", -9, 9)
            .variable("c", -9, 9)
            .variable(Variable.of("k", 0, 1).step(0.1))
            .variable("fixed", 0.1, 0.1)
            .minimize("a + b + c + (k - 0.31)^2 + fixed")
            .subjectTo("b^2 + c^2 <= 2.2")
            .build();
    for (long seed = 1; seed <= 10; seed++) {
      Solution best = single(problem).seed(seed).stop(Stop.evaluations(20_000)).run().best();
      assertTrue(best.feasible() && best.variable("a") >= 0.7, best.toString());
      assertEquals(List.of(0.3, 0.1), List.of(best.variable("k"), best.variable("fixed")));
      assertEquals(0.7 - Math.sqrt(4.4) + 1e-4 + 0.1, best.value(), 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "GPU"})
  void functionsAreWithinAFewFloatsOfTheJdks(WorkShape.Kind shape) {
    Map<String, DoubleUnaryOperator> functions =
        new TreeMap<>(
            Map.of(
                "sin(x)",
                Math::sin,
                "cos(x)",
                Math::cos,
                "tan(x)",
                Math::tan,
                "exp(x)",
                Math::exp,
                "log(x)",
                Math::log,
                "log10(x)",
                Math::log10,
                "tanh(x)",
                Math::tanh,
                "atan(x)",
                Math::atan,
                "x^1.5",
                x -> Math.pow(x, 1.5),
                "x % 3",
                x -> x % 3 < 0 ? x % 3 + 3 : x % 3));
    functions.putAll(
        Map.of(
            "sinpi(x)",
            x -> x % 1 == 0 ? 0 : Math.sin(Math.PI * Math.IEEEremainder(x, 2)),
            "floor(x)",
            Math::floor,
            "sign(x)",
            Math::signum,
            "asin(x)",
            Math::asin,
            "cosh(x)",
            Math::cosh));
    ProblemBuilder builder = Problem.builder().variable("x", -1, 1);
    functions.keySet().forEach(builder::minimize);
    SplittableRandom random = new SplittableRandom(1);
    double[][] points =
        DoubleStream.concat(
                DoubleStream.of(
                    0, 1, -104, 88.5, 1e-40, 3e38, Double.POSITIVE_INFINITY, Double.NaN),
                DoubleStream.generate(
                        () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-10, 24)))
                    .limit(20_000))
            .mapToObj(x -> new double[] {(float) x})
            .toArray(double[][]::new);
    for (Solution point :
        single(builder.build())
            .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape(shape.name())))
            .evaluate(points)) {
      int column = 0;
      for (Map.Entry<String, DoubleUnaryOperator> function : functions.entrySet()) {
        float expected = (float) function.getValue().applyAsDouble(point.position()[0]);
        assertEquals(
            expected,
            point.values()[column++],
            Float.isFinite(expected) ? 5 * Math.ulp(expected) : 0,
            function.getKey() + " at " + point.position()[0]);
      }
    }
  }

  @Test
  void drawsAreThreefrysPublishedOnes() {
    assertArrayEquals(new int[] {0x9d1c5ec6, 0x8bd50731}, threefry2x32(0, 0, 0, 0));
    // The counters are the floats 2^23 + 0, and the first rule's key is 1 times the odd factor.
    int counter = Float.floatToIntBits(0x1p23f);
    int[] words = threefry2x32(counter, counter, 0x7F4A7C15, 0x9E3779B9);
    double[] first =
        single(Problem.minimize("x[1]", Bounds.cube(2, 0, 1)))
            .seed(0)
            .algorithm(Algorithm.pso())
            .particles(1)
            .stop(Stop.evaluations(1))
            .run()
            .best()
            .position();
    assertArrayEquals(new double[] {(words[0] >>> 9) * 0x1p-23, (words[1] >>> 9) * 0x1p-23}, first);
  }

  /** With 13 rounds, as Salmon et al. (2011) state it. */
  private static int[] threefry2x32(int counter0, int counter1, int key0, int key1) {
    int[] keys = {key0, key1, 0x1BD11BDA ^ key0 ^ key1};
    int[] rotations = {13, 15, 26, 6, 17, 29, 16, 24};
    int a = counter0;
    int b = counter1;
    for (int round = 0; round < 13; round++) {
      if (round % 4 == 0) {
        a += keys[round / 4 % 3];
        b += keys[(round / 4 + 1) % 3] + round / 4;
      }
      a += b;
      b = Integer.rotateLeft(b, rotations[round % 8]) ^ a;
    }
    return new int[] {a, b};
  }

  @Test
  void whatItCannotHoldIsRefused() {
    assertRefused(
        () -> single(Problem.minimize(x -> x[0], Bounds.cube(1, 0, 1))).run(), "formulas");
    assertRefused(
        () -> single(Problem.minimize("x[1]", Bounds.cube(1, 0, 1e40))).run(), "x[1]", "too large");
    assertRefused(
        () -> single(Problem.minimize("x[1]", Bounds.cube(1, 1e9, 1e9 + 1))).run(), "too narrow");
    assertRefused(() -> single(integersUpTo((1 << 24) + 2)).run(), "'k'", "steps apart");
    assertEquals(0, single(integersUpTo(1 << 24)).run().best().value());
  }

  private static Problem integersUpTo(int last) {
    return Problem.builder()
        .variable(Variable.of("k", 0, last).step(1))
        .minimize("abs(k - 16000001)")
        .build();
  }

  @Test
  void resumingInAnotherShapeNamesThatCause(@TempDir Path folder) {
    Path file = folder.resolve("run.ckpt");
    Problem problem =
        Problem.minimize("sum(sin(x[i]) * exp(x[i]) for i in 1:n)", Bounds.cube(37, -5, 5));
    single(problem)
        .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape("cpu")))
        .checkpoint(file)
        .stop(Stop.iterations(1))
        .run();
    assertRefused(
        () ->
            Optimizer.of(problem)
                .resume(file)
                .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape("gpu")))
                .run(),
        "work shape");
  }
}
