package io.chaoswarm.problem;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.AskTell;
import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Integers, starts and constraints, however the objective is stated and wherever it runs. */
@org.junit.jupiter.params.ParameterizedClass
@MethodSource("everyWay")
@Tag("long")
class StatedProblemsTest {
  /**
   * The same problem in each form: maximise 10 - (k - 2.4)^2 - (s - 0.33)^2 - (a - 3)^2 with a <=
   * 2.
   */
  private static final class Hill extends DeviceObjective {
    @Override
    public double value(double[] x) {
      return 10
          - (x[0] - 2.4) * (x[0] - 2.4)
          - (x[1] - 0.33) * (x[1] - 0.33)
          - (x[2] - 3) * (x[2] - 3);
    }

    @Override
    public int constraints() {
      return 1;
    }

    @Override
    public double constraint(int index, double[] x) {
      return x[2] - 2;
    }

    static double[] answers(double[] x) {
      return new double[] {new Hill().value(x), x[2] - 2};
    }
  }

  private static final String OPENCL_C =
      """
      #define STRIDE 7
      typedef struct { double mask; } real;
      double guide(double a) { return a * a; }
      double objective(__global const double *x, int n, __global const double *data) {
        return 10 - guide(x[0] - data[0]) - guide(x[1] - data[1]) - guide(x[n - 1] - 3);
      }
      double constraint(int index, __global const double *x, int n, __global const double *data) {
        return x[2] - 2;
      }
      """;

  private static final String PYTHON =
      """
      import sys
      for line in sys.stdin:
          k, s, a = line.split()
          k, s, a = int(k), float(s), float(a)
          print(repr(10 - (k - 2.4) * (k - 2.4) - (s - 0.33) * (s - 0.33) - (a - 3) * (a - 3)), repr(a - 2))
      """;

  enum Form {
    FORMULA,
    FUNCTION,
    BATCH,
    JAVA_CLASS,
    OPENCL,
    PROGRAM,
    ASK_TELL
  }

  private final Form form;
  private final String algorithm;
  private final String device;

  StatedProblemsTest(Form form, String algorithm, String device) {
    this.form = form;
    this.algorithm = algorithm;
    this.device = device;
  }

  static Stream<Arguments> everyWay() {
    return Arrays.stream(Form.values())
        .flatMap(
            form ->
                Algorithms.taking(1).stream()
                    .map(Algorithm::name)
                    .flatMap(
                        algorithm ->
                            Stream.of("java", "opencl")
                                .map(device -> Arguments.of(form, algorithm, device))));
  }

  @BeforeEach
  void needsItsTools() {
    if (device.equals("opencl") || form == Form.OPENCL) {
      Needs.openCl();
    }
    if (form == Form.PROGRAM) {
      Needs.program("python3");
    }
  }

  private static ProblemBuilder variables() {
    return Problem.builder()
        .variable(Variable.of("k", -0.5, 7.5).integer())
        .variable(Variable.of("s", 0, 1.05).step(0.1))
        .variable("a", 0, 5);
  }

  private Result run(Form stated, ProblemBuilder builder, String where, long evaluations) {
    Problem problem =
        (switch (stated) {
              case FORMULA ->
                  builder
                      .maximize("10 - (k - 2.4)^2 - (s - 0.33)^2 - (a - 3)^2")
                      .subjectTo("a <= 2");
              case FUNCTION -> builder.maximize(Code.function(1, Hill::answers));
              case BATCH ->
                  builder.maximize(
                      Code.batch(
                          1,
                          points ->
                              Arrays.stream(points).map(Hill::answers).toArray(double[][]::new)));
              case JAVA_CLASS -> builder.maximize(Code.onDevice(new Hill()));
              case OPENCL -> builder.maximize(Code.openCl(1, OPENCL_C, 2.4, 0.33));
              case PROGRAM ->
                  builder.maximize(
                      Code.program(
                          OutsideProgram.of("python3", "-c", PYTHON).constraints(1).workers(2)));
              case ASK_TELL -> builder.maximize(Code.told(1));
            })
            .build();
    Optimizer optimizer =
        Optimizer.of(problem)
            .algorithm(Algorithm.named(algorithm))
            .device(Device.named(where))
            .particles(29)
            .seed(3)
            .stop(Stop.evaluations(evaluations));
    if (stated != Form.ASK_TELL) {
      return optimizer.run();
    }
    assertRefused(optimizer::run, "askTell");
    try (AskTell search = optimizer.askTell()) {
      while (!search.ended()) {
        search.tell(Arrays.stream(search.ask()).map(Hill::answers).toArray(double[][]::new));
      }
      return search.finish();
    }
  }

  @Test
  void findsTheConstrainedOptimumOnTheGridWithTheBitsOfTheFormula() {
    // cls-pso's region soon shuts the best step out. Of 100 seeds, 53 find it in 5,000
    // evaluations, and 96 in 60,000.
    long budget = algorithm.equals("cls-pso") ? 60_000 : 5000;
    Result result = run(form, variables(), device, budget);
    assertEquals(device, result.device().backend());
    assertEquals(budget, result.evaluations());
    assertEquals(2, result.best().variable("k"));
    // coa changes all coordinates alike, so against a constraint it can end one step away.
    assertTrue(
        (algorithm.equals("coa") ? List.of(0.3, 0.4) : List.of(0.3))
            .contains(result.best().variable("s")));
    assertEquals(10 - 0.16 - 0.0009 - 1, result.best().value(), 1e-2);
    assertTrue(result.found());
    assertEquals(run(Form.FORMULA, variables(), "java", budget).best(), result.best());
  }

  @Test
  void aStartIsEvaluatedAndNeverLost() {
    for (long evaluations : new long[] {2, 500}) {
      assertArrayEquals(
          new double[] {2, 0.3, 2},
          run(form, variables().start(7, 1, 5).start(2, 0.3, 2), device, evaluations)
              .best()
              .position());
    }
  }
}
