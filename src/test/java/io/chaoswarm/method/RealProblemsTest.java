package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method on problems that are no benchmark functions. */
@Tag("long")
class RealProblemsTest {
  private static Optimizer of(Problem problem) {
    return Optimizer.of(problem).device(Device.java()).threads(1).seed(1);
  }

  @ParameterizedTest
  @CsvSource({"cluster13, -44.3268", "dispatch, 121533.95", "assignment, 16"})
  void itReachesTheBestKnownValueBeforeItCouldSettle(String name, double target) {
    Result result =
        of(Problem.read(Needs.shared("cases/search/" + name + ".toml")))
            .stop(Stop.evaluations(200_000).or(Stop.target(target)))
            .run();
    assertTrue(result.found() && result.best().value() <= target, result::toString);
  }

  private static ProblemBuilder open(double lower) {
    return Problem.builder()
        .variable("a", lower, Double.POSITIVE_INFINITY)
        .variable("b", lower, Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e3, 2e8, 2e40})
  void anEqualityOfOpenVariablesIsRightAtAnyScale(double total) {
    Result result =
        of(open(0).let("total", total).minimize("a^2 + b^2").subjectTo("a + b == total").build())
            .run();
    assertTrue(result.found());
    assertEquals(1, result.best().value() / (total * total / 2), 1e-6);
  }

  @Test
  void aProblemWithoutAnOptimumEndsAsFarAsTheSearchGoes() {
    Problem endless =
        open(Double.NEGATIVE_INFINITY).minimize("a + b").subjectTo("a - b == 1").build();
    assertEquals(-1e300, of(endless).run().best().variable("a"));
  }

  @ParameterizedTest
  @CsvSource({"300, 300", "450, 150", "590, 10", "600, 0"})
  void theModelsPartOfABudgetSinksEvenly(long budget, long modelled) {
    Result result =
        of(Benchmark.named("rastrigin").dimension(3).shift(1).problem())
            .stop(Stop.evaluations(budget))
            .run();
    assertEquals(
        modelled,
        result.stages().stream()
            .filter(stage -> stage.name().equals("model"))
            .mapToLong(stage -> stage.evaluations())
            .sum());
  }

  @Test
  void aRunWithLinearConstraintsResumesWithTheSameBits(@TempDir Path folder) {
    Problem plane =
        Problem.builder()
            .variable(Variable.of("x", 0, 9).size(6))
            .minimize("sum(abs(sin(i*x[i])) + x[i]/i for i in 1:6)")
            .subjectTo("sum(x) == 20")
            .build();
    Optimizer whole = of(plane).stop(Stop.evaluations(12_000));
    Path file = folder.resolve("run.ckpt");
    whole
        .stop(Stop.evaluations(12_000).or(Stop.when(now -> now.evaluations() >= 3000)))
        .checkpoint(file)
        .run();
    Result resumed = whole.resume(file).run();
    Result unbroken = whole.run();
    assertEquals(unbroken.stages().toString(), resumed.stages().toString());
    assertEquals(unbroken.best(), resumed.best());
  }
}
