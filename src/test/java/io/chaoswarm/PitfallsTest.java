package io.chaoswarm;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Mistakes that users of other swarm libraries have met, for every algorithm and back end. */
@org.junit.jupiter.params.ParameterizedClass
@MethodSource("everyWay")
@Tag("long")
class PitfallsTest {
  private static final Problem RASTRIGIN =
      Benchmark.named("rastrigin").dimension(5).shift(1).problem();

  private final Algorithm algorithm;
  private final Device device;

  PitfallsTest(Algorithm algorithm, Device device) {
    this.algorithm = algorithm;
    this.device = device;
  }

  static Stream<Arguments> everyWay() {
    Algorithm wild =
        Algorithm.pso()
            .with("topology", "ring")
            .with("wall", "clamp")
            .with("inertia", "chaotic")
            .with("velocity_limit", 1);
    return Stream.concat(Algorithms.taking(1).stream(), Stream.of(wild))
        .flatMap(
            algorithm ->
                Stream.of(
                    Arguments.of(algorithm, Device.java()),
                    Arguments.of(algorithm, Device.opencl())));
  }

  @BeforeEach
  void needsItsDevice() {
    if (device.toString().equals("opencl")) {
      Needs.openCl();
    }
  }

  private Optimizer on(Problem problem) {
    return Optimizer.of(problem)
        .algorithm(algorithm)
        .device(device)
        .particles(23)
        .seed(1)
        .stop(Stop.iterations(60));
  }

  private static double squares(double[] x) {
    return Arrays.stream(x).map(c -> (c - 2) * (c - 2)).sum();
  }

  @Test
  void withoutAFiniteValueTheRunEndsAndSaysSo() {
    for (double value : new double[] {Double.POSITIVE_INFINITY, Double.NaN}) {
      Result result = on(Problem.minimize(x -> value, Bounds.cube(5, 0, 1))).run();
      assertFalse(result.found());
      assertEquals(value, result.best().value());
      assertTrue(result.toString().startsWith("no feasible point of finite value"));
    }
  }

  @Test
  void notANumberNeverWins() {
    Result result =
        on(Problem.minimize(x -> Math.sqrt(x[0] - 0.5), Bounds.cube(5, -1, 1)))
            .stop(Stop.iterations(300))
            .run();
    assertTrue(result.found() && result.best().value() < 0.1, result.toString());
  }

  @Test
  void theObjectiveSeesOnlyFinitePointsInsideTheBox() {
    // The last two boxes are as wide as they say, since a bound means none only far from the other.
    double[][] boxes = {{-1, 1}, {-1e300, 1e300}, {-1e306, 1e306}, {1e297, 1e300}, {1e303, 1e306}};
    for (double[] box : boxes) {
      double bound = box[1];
      boolean open = box[0] < -1;
      Problem watching =
          Problem.maximize(
              x -> {
                assertTrue(
                    Arrays.stream(x).allMatch(c -> c >= box[0] && c <= bound), Arrays.toString(x));
                return Math.sin(x[0] / bound * 1e4) + x[1] / bound;
              },
              Bounds.cube(5, box[0], bound));
      Algorithm exploding = algorithm;
      for (String pull : List.of("c1", "c2", "pull")) {
        exploding = algorithm.settings().containsKey(pull) ? exploding.with(pull, 10) : exploding;
      }
      Result result = on(watching).algorithm(exploding).stop(Stop.iterations(1000)).run();
      // An open search begins near 0, where this function is flat to 300 digits.
      assertTrue(result.best().value() > (open ? 0 : 1.5), result::toString);
    }
  }

  @Test
  void badBoundsAreRefusedByName() {
    assertRefused(
        () -> Bounds.of(new double[] {0, 200}, new double[] {1, 10}),
        "'x[2]'",
        "200 is above",
        "10");
    assertRefused(
        () -> Bounds.of(new double[] {0, 0}, new double[] {1, Double.NEGATIVE_INFINITY}),
        "'x[2]'",
        "-Infinity");
    assertRefused(() -> Bounds.cube(2, Double.NaN, 1), "NaN");
  }

  @Test
  void equalBoundsKeepTheVariableFixed() {
    Problem problem =
        Problem.minimize(
            x -> {
              assertEquals(0.1, x[1]);
              return squares(x);
            },
            Bounds.of(new double[] {0, 0.1, 0, 0, 0}, new double[] {5, 0.1, 5, 5, 5}));
    assertEquals(1.9 * 1.9, on(problem).stop(Stop.iterations(300)).run().best().value(), 0.1);
  }

  @Test
  void theBestPositionGivesTheBestValue() {
    Solution best = on(RASTRIGIN).run().best();
    assertEquals(List.of(best), on(RASTRIGIN).evaluate(best.position()));
  }

  @Test
  void aListenerSeesEveryIterationNeverAWorseBestAndChangesNothing() {
    List<Progress> seen = new ArrayList<>();
    assertEquals(on(RASTRIGIN).run().best(), on(RASTRIGIN).listener(seen::add).run().best());
    assertEquals(61, seen.size());
    for (int i = 1; i < seen.size(); i++) {
      assertEquals(i, seen.get(i).iterations());
      assertTrue(seen.get(i).best().value() <= seen.get(i - 1).best().value());
    }
  }

  @Test
  void runsInParallelThreadsDoNotDisturbEachOther() throws Exception {
    List<Callable<Solution>> runs =
        LongStream.range(0, 8)
            .<Callable<Solution>>mapToObj(seed -> () -> on(RASTRIGIN).seed(seed).run().best())
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Future<Solution>> together = pool.invokeAll(runs);
    pool.shutdown();
    Set<Solution> distinct = new HashSet<>();
    for (int i = 0; i < runs.size(); i++) {
      assertEquals(runs.get(i).call(), together.get(i).get());
      distinct.add(together.get(i).get());
    }
    assertEquals(8, distinct.size());
  }

  @Test
  void singleStepsEqualOneRun() {
    try (Run run = on(RASTRIGIN).start()) {
      int steps = 0;
      while (run.step()) {
        assertEquals(++steps, run.progress().iterations());
      }
      assertEquals(60, steps);
      assertEquals(on(RASTRIGIN).run().best(), run.finish().best());
    }
  }

  @Test
  void aStallNeedsItsWholeWindow() {
    Result result = on(Problem.minimize(x -> 1, Bounds.cube(5, 0, 1))).stop(Stop.stall(25)).run();
    assertEquals(StopReason.STALL, result.stopReason());
    assertEquals(25, result.iterations());
  }

  @Test
  void valuesAndTargetsAreInTheUsersSign() {
    Result result =
        on(Problem.maximize(x -> 7 - squares(x), Bounds.cube(5, 0, 5)))
            .stop(Stop.target(6.99))
            .run();
    assertEquals(StopReason.TARGET, result.stopReason());
    assertTrue(result.best().value() >= 6.99 && result.best().value() <= 7);
  }

  @Test
  void everyResultNamesItsDevice() {
    DeviceChoice choice = on(RASTRIGIN).run().device();
    assertEquals(device.toString(), choice.backend());
    assertFalse(choice.name().isBlank());
    assertThrows(
        DeviceUnavailableException.class, () -> on(RASTRIGIN).device(Device.opencl(99)).run());
  }

  @Test
  void aPositiveBoxAllowsNegativeVelocity() {
    Result result =
        on(Problem.minimize(x -> Arrays.stream(x).sum(), Bounds.cube(5, 1, 5)))
            .stop(Stop.iterations(300))
            .run();
    assertEquals(5, result.best().value(), 0.1);
  }

  @Test
  void anObjectiveMayChangeItsArray() {
    Problem vandal =
        Problem.minimize(
            x -> {
              double value = squares(x);
              Arrays.fill(x, Double.NaN);
              return value;
            },
            Bounds.cube(5, 0, 5));
    assertEquals(
        on(Problem.minimize(PitfallsTest::squares, Bounds.cube(5, 0, 5))).run().best(),
        on(vandal).run().best());
  }

  @Test
  void theBudgetOfEvaluationsIsMetExactly() {
    for (int budget : new int[] {1, 22, 23, 24, 1000}) {
      List<Double> values = Collections.synchronizedList(new ArrayList<>());
      Problem counted =
          Problem.minimize(
              x -> {
                values.add(squares(x));
                return squares(x);
              },
              Bounds.cube(5, 0, 5));
      Result result = on(counted).stop(Stop.evaluations(budget)).run();
      assertEquals(budget, values.size());
      assertEquals(budget, result.evaluations());
      assertEquals(Collections.min(values), result.best().value());
    }
  }
}
