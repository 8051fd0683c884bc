package io.chaoswarm.algorithm;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.AskTell;
import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.OutsideProgram;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An algorithm that is one rule works wherever a built-in one does. */
class RuleAlgorithmTest {
  private static final Algorithm FILE =
      Algorithm.read(Path.of("examples/algorithms/de-rand-1-bin.toml"));
  private static final Bounds BOX = Bounds.cube(2, -4, 4);
  private static final String FORMULA = "abs(x[1] - 1) + abs(x[2])";

  private static double value(double[] x) {
    return Math.abs(x[0] - 1) + Math.abs(x[1]);
  }

  private static double[] values(double[][] points) {
    return Arrays.stream(points).mapToDouble(RuleAlgorithmTest::value).toArray();
  }

  private static Algorithm typed(String scale) {
    return Algorithm.of(
        "typed",
        Rule.step(
                "u = x[b] - x[c]",
                "u = x[a] + " + scale + "*u",
                "x = if(j == certain or rand() < 0.9, u, x)")
            .particle("a = other()", "b = other()", "c = other()", "certain = randint(1, n)")
            .accept("better"));
  }

  private static Optimizer optimizer(Problem problem) {
    return Optimizer.of(problem)
        .algorithm(FILE)
        .particles(20)
        .device(Device.java())
        .seed(1)
        .stop(Stop.iterations(15));
  }

  private static void assertFindsTheUsualPoint(Result result) {
    assertArrayEquals(
        optimizer(Problem.minimize(FORMULA, BOX)).run().best().position(),
        result.best().position());
  }

  @Test
  void stringsMeanWhatTheFileDoesAndAreResumedFromTheCheckpointAlone(@TempDir Path folder) {
    Problem problem = Problem.minimize(FORMULA, BOX);
    Path file = folder.resolve("c");
    optimizer(problem).algorithm(typed("0.5")).stop(Stop.iterations(4)).checkpoint(file).run();
    assertRefused(
        () -> Optimizer.of(problem).resume(file).algorithm(typed("0.6")).run(), "has changed");
    assertFindsTheUsualPoint(Optimizer.of(problem).resume(file).stop(Stop.iterations(15)).run());
  }

  @Test
  void everyKindOfObjectiveOnTheHostGivesTheSamePoint() {
    assertFindsTheUsualPoint(optimizer(Problem.maximize(x -> -value(x), BOX)).run());
    assertFindsTheUsualPoint(
        optimizer(Problem.minimize(Code.batch(RuleAlgorithmTest::values), BOX)).run());
    try (AskTell loop = optimizer(Problem.minimize(Code.told(0), BOX)).askTell()) {
      while (!loop.ended()) {
        loop.tell(values(loop.ask()));
      }
      assertFindsTheUsualPoint(loop.finish());
    }
  }

  @Test
  void soDoesAnOutsideProgram() {
    Needs.program("python3");
    String script =
        "import sys\nfor line in sys.stdin:\n a, b = map(float, line.split())\n"
            + " print(abs(a - 1) + abs(b), flush=True)";
    Code program = Code.program(OutsideProgram.of("python3", "-c", script).workers(1));
    assertFindsTheUsualPoint(optimizer(Problem.minimize(program, BOX)).run());
  }

  @Test
  void soDoesOpenClC() {
    Needs.openCl();
    Code code =
        Code.openCl(
            "double objective(__global const double *x, int n, __global const double *data) {"
                + " return fabs(x[0] - 1) + fabs(x[1]); }");
    assertFindsTheUsualPoint(optimizer(Problem.minimize(code, BOX)).device(Device.opencl()).run());
  }

  @Test
  void constraintsAndIntegersAreKept() {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("k", 0, 9).integer())
            .variable("a", -1, 2)
            .minimize("(k - 2.4)^2 + a")
            .subjectTo("a >= 0.5")
            .build();
    Solution best = optimizer(problem).stop(Stop.iterations(150)).run().best();
    assertTrue(best.feasible());
    assertEquals(2, best.variable("k"));
    assertEquals(0.5, best.variable("a"), 1e-6);
  }
}
