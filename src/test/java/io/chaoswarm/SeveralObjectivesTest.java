package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.DeviceObjectives;
import io.chaoswarm.problem.OutsideProgram;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of every method for several objectives, on both back ends. */
@org.junit.jupiter.params.ParameterizedClass
@MethodSource("everyWay")
@Tag("long")
class SeveralObjectivesTest {
  private static final Problem ZDT = Benchmark.named("zdt1").dimension(5).shift(1).problem();

  /** Minimises the first value and maximises the second, with a at most 1.5. */
  private static final class Deal extends DeviceObjectives {
    @Override
    public int objectives() {
      return 2;
    }

    @Override
    public double value(int index, double[] x) {
      return index == 0 ? x[1] * x[1] + (x[0] - 3) * (x[0] - 3) : x[1];
    }

    @Override
    public int constraints() {
      return 1;
    }

    @Override
    public double constraint(int index, double[] x) {
      return x[1] - 1.5;
    }

    static double[] answers(double[] x) {
      return new double[] {new Deal().value(0, x), x[1], x[1] - 1.5};
    }
  }

  private static final String OPENCL_C =
      """
      double objective(int index, __global const double *x, int n, __global const double *data) {
        return index == 0 ? x[1] * x[1] + (x[0] - 3) * (x[0] - 3) : x[1];
      }
      double constraint(int index, __global const double *x, int n, __global const double *data) {
        return x[1] - 1.5;
      }
      """;
  private static final String PYTHON =
      """
      import sys
      for line in sys.stdin:
          k, a = map(float, line.split())
          print(repr(a * a + (k - 3) * (k - 3)), repr(a), repr(a - 1.5), flush=True)
      """;

  private final String algorithm;
  private final String device;

  SeveralObjectivesTest(String algorithm, String device) {
    this.algorithm = algorithm;
    this.device = device;
  }

  static Stream<Arguments> everyWay() {
    return Algorithms.taking(2).stream()
        .flatMap(
            method ->
                Stream.of("java", "opencl").map(device -> Arguments.of(method.name(), device)));
  }

  @BeforeEach
  void needsItsDevice() {
    if (device.equals("opencl")) {
      Needs.openCl();
    }
  }

  private Optimizer on(Problem problem) {
    return Optimizer.of(problem)
        .algorithm(Algorithm.named(algorithm))
        .device(Device.named(device))
        .particles(23)
        .seed(1)
        .stop(Stop.iterations(40));
  }

  private Optimizer on(UnaryOperator<double[]> objectives, Bounds box) {
    return on(Problem.minimize(Code.function(0, objectives).objectives(2), box));
  }

  private static ProblemBuilder deal() {
    return Problem.builder().variable(Variable.of("k", 0, 6).integer()).variable("a", -2, 2);
  }

  @Test
  void everyFormOfAMixedConstrainedIntegerProblemGivesTheSameFront() {
    Needs.openCl();
    Needs.program("python3");
    List<Solution> front =
        on(deal().minimize("a^2 + (k - 3)^2").maximize("a").subjectTo("a <= 1.5").build())
            .device(Device.java())
            .run()
            .front();
    // Two of MOEA/D's weights may share a point, and a vector of RVEA may keep none.
    assertTrue(front.size() > (List.of("moead", "rvea").contains(algorithm) ? 15 : 20));
    assertTrue(
        front.stream()
            .allMatch(
                point ->
                    point.feasible()
                        && point.variable("a") > -0.1
                        && point.values()[1] == point.variable("a")));
    assertEquals(3, front.get(0).variable("k"));
    assertEquals(1.5, front.get(front.size() - 1).values()[1], 0.05);
    for (Code code :
        List.of(
            Code.function(1, Deal::answers),
            Code.batch(
                1, points -> Arrays.stream(points).map(Deal::answers).toArray(double[][]::new)),
            Code.onDevice(new Deal()),
            Code.openCl(1, OPENCL_C),
            Code.program(
                OutsideProgram.of("python3", "-c", PYTHON).objectives(2).constraints(1)))) {
      assertEquals(
          front, on(deal().minimize(code.objectives(2).maximizing(1)).build()).run().front());
    }
    try (AskTell search =
        on(deal().minimize(Code.told(1).objectives(2).maximizing(1)).build()).askTell()) {
      while (!search.ended()) {
        search.tell(Arrays.stream(search.ask()).map(Deal::answers).toArray(double[][]::new));
      }
      assertEquals(front, search.finish().front());
    }
  }

  @Test
  void theFrontsPositionsGiveItsValuesAndNoneDominatesAnother() {
    List<Solution> front = on(ZDT).run().front();
    assertEquals(
        front, on(ZDT).evaluate(front.stream().map(Solution::position).toArray(double[][]::new)));
    for (int i = 1; i < front.size(); i++) {
      assertTrue(
          front.get(i).values()[0] > front.get(i - 1).values()[0]
              && front.get(i).values()[1] < front.get(i - 1).values()[1]);
    }
  }

  @Test
  void stepsAndListenersChangeNothing() {
    try (Run run = on(ZDT).listener(progress -> assertFalse(progress.front().isEmpty())).start()) {
      while (run.step()) {
        assertTrue(run.progress().iterations() <= 40);
      }
      assertEquals(on(ZDT).run().front(), run.finish().front());
    }
  }

  @Test
  void valuesThatAreMissingConstantOrRepeatedBreakNothing() {
    Bounds box = Bounds.cube(2, -1, 1);
    Result nothing = on(x -> new double[] {x[0], Double.NaN}, box).run();
    assertFalse(nothing.found());
    assertEquals(List.of(), nothing.front());
    Result half = on(x -> new double[] {-x[0], Math.sqrt(x[0])}, box).run();
    assertTrue(
        half.front().size() > 10
            && half.front().stream().allMatch(point -> point.position()[0] >= 0));
    Result flat = on(x -> new double[] {1, 2}, box).stop(Stop.stall(25)).run();
    assertEquals(List.of(1, 25L), List.of(flat.front().size(), flat.iterations()));
    assertArrayEquals(
        new double[] {0, 0},
        on(x -> new double[] {x[0] * x[0], x[0] * x[0]}, box).run().frontValues()[0],
        1e-3);
  }

  @Test
  void theObjectiveSeesOnlyTheBoxHoweverWideOrNarrow() {
    UnaryOperator<double[]> watching =
        x -> {
          assertTrue(Math.abs(x[0]) <= 1e306 && x[1] == 0.1, Arrays.toString(x));
          return new double[] {x[0], -x[0]};
        };
    assertTrue(
        on(watching, Bounds.of(new double[] {-1e306, 0.1}, new double[] {1e306, 0.1}))
                .run()
                .front()
                .size()
            > 20);
  }

  @Test
  void withoutAFeasiblePointTheLeastViolationIsKept() {
    Result result = on(deal().minimize("a").maximize("k").subjectTo("a >= 3").build()).run();
    assertFalse(result.found());
    assertEquals(1, result.front().size());
    assertEquals(1, result.best().violation(), 0.2);
  }

  @Test
  void aStartIsNeverLostAndTheBudgetIsMetExactly() {
    for (int budget : new int[] {1, 22, 24, 47, 500}) {
      AtomicInteger calls = new AtomicInteger();
      Code counted =
          Code.function(
                  0,
                  x ->
                      new double[] {
                        Math.abs(x[1] - 0.25), calls.incrementAndGet() * 0 + Math.abs(x[0] - 5)
                      })
              .objectives(2);
      Result result =
          on(deal().start(5, 0.25).minimize(counted).build()).stop(Stop.evaluations(budget)).run();
      assertEquals(budget, calls.get());
      assertArrayEquals(new double[][] {{0, 0}}, result.frontValues());
    }
  }
}
