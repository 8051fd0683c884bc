package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.AskTell;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small budgets, noise, failures and workers. */
class CostlyObjectivesTest {
  private static final Bounds BOX = Bounds.cube(4, -5, 5);

  @TempDir Path folder;

  private static double sphere(double[] x) {
    return Arrays.stream(x).map(v -> (v - 1) * (v - 1)).sum();
  }

  private static double failing(double[] x) {
    if (x[0] > 3) {
      throw new IllegalStateException("diverged");
    }
    return sphere(x);
  }

  private static Optimizer on(Code code, long evaluations) {
    return Optimizer.of(Problem.minimize(code, BOX)).seed(1).stop(Stop.evaluations(evaluations));
  }

  @Test
  void aHundredEvaluationsFindHartmannsMinimum() {
    Optimizer optimizer =
        Optimizer.of(Problem.read(Needs.shared("cases/costly/hartmann6.toml")))
            .stop(Stop.evaluations(100));
    double[] values =
        IntStream.rangeClosed(1, 9)
            .mapToDouble(seed -> optimizer.seed(seed).run().best().value())
            .sorted()
            .toArray();
    assertEquals(-3.32237, values[4], 0.13);
    assertEquals(-3.32237, values[0], 1e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void aSmallBudgetIsAskedForAWorkersWorthAtATime(int workers) {
    List<Integer> sizes = new ArrayList<>();
    try (AskTell search = on(Code.told(0).workers(workers), 96).askTell()) {
      while (!search.ended()) {
        sizes.add(search.ask().length);
        search.tell(
            Arrays.stream(search.ask()).mapToDouble(CostlyObjectivesTest::sphere).toArray());
      }
      assertEquals(0, search.finish().best().value(), 1e-8);
    }
    assertEquals(Set.of(workers), Set.copyOf(sizes.subList(2, sizes.size())));
  }

  @Test
  void manyWorkersGetFullRoundsAndOnlyTheSwarmsSizeDecidesTheResult() {
    List<Integer> sizes = new ArrayList<>();
    Code code =
        Code.batch(
            points -> {
              sizes.add(points.length);
              return Arrays.stream(points).mapToDouble(CostlyObjectivesTest::sphere).toArray();
            });
    Result result = on(code.workers(32), 5760).run();
    assertTrue(sizes.stream().allMatch(size -> size % 32 == 0 && size >= 12 * 32), sizes::toString);
    assertEquals(result.best(), on(code, 5760).particles(result.particles()).run().best());
  }

  @Test
  void anExceptionFailsItsPointAloneHoweverThePointsAreHandedOver() {
    AtomicLong thrown = new AtomicLong();
    Code counting =
        Code.function(
            x -> {
              thrown.addAndGet(x[0] > 3 ? 1 : 0);
              return failing(x);
            });
    Result result = on(counting.skipFailures(), 3000).run();
    assertEquals(0, result.best().value(), 1e-12);
    assertEquals(thrown.get(), result.failedEvaluations());
    assertTrue(result.firstFailure().orElseThrow().contains("IllegalStateException: diverged"));
    Result batched =
        on(
                Code.batch(
                        points ->
                            Arrays.stream(points)
                                .mapToDouble(CostlyObjectivesTest::failing)
                                .toArray())
                    .skipFailures(),
                3000)
            .run();
    assertEquals(result.best(), batched.best());
    assertEquals(result.firstFailure(), batched.firstFailure());
  }

  @Test
  void aRunInWhichNearlyAllFailStopsEarly() {
    RunFailedException failure =
        assertThrows(
            RunFailedException.class,
            on(Code.function(x -> failing(new double[] {4})).skipFailures(), 1_000_000)::run);
    assertTrue(
        failure.getMessage().contains("have failed, so the run stops early"), failure::getMessage);
    assertTrue(failure.result().evaluations() < 300);
  }

  private Problem program(String failure, String keys) throws IOException {
    Needs.program("python3");
    Files.writeString(
        folder.resolve("model.py"),
        """
        import os, sys, time
        for line in sys.stdin:
            a, b = map(float, line.split())
            if a + b > 7.5:
                %s
            print((a - 1) ** 2 + (b - 2) ** 2, flush=True)
        """
            .formatted(failure));
    return Problem.read(
        Files.writeString(
            folder.resolve("model.toml"),
            "variables = { a = [-5, 5], b = [-5, 5] }\n"
                + "[program]\n"
                + "command = ['python3', 'model.py']\n"
                + keys));
  }

  private static Result swarm(Problem problem) {
    return Optimizer.of(problem)
        .algorithm(Algorithm.pso())
        .seed(2)
        .stop(Stop.evaluations(192))
        .run();
  }

  @ParameterizedTest
  @CsvSource({
    "os._exit(139), 1, exited with code 139",
    "time.sleep(99), 3, no answer within",
    "print('oops'), 2, printed 'oops'"
  })
  void aProgramIsStartedAgainAndNoAnswerIsLost(String failure, int workers, String cause)
      throws IOException {
    Result result =
        swarm(program(failure, "on_failure = 'skip'\ntimeout = '1.5s'\nworkers = " + workers));
    Result expected =
        swarm(
            Problem.minimize(
                x ->
                    x[0] + x[1] > 7.5
                        ? Double.NaN
                        : (x[0] - 1) * (x[0] - 1) + (x[1] - 2) * (x[1] - 2),
                Bounds.cube(2, -5, 5)));
    assertArrayEquals(expected.best().position(), result.best().position());
    assertEquals(expected.failedEvaluations(), result.failedEvaluations());
    assertTrue(
        result.firstFailure().orElseThrow().contains(cause), result.firstFailure()::toString);
    assertEquals(
        0,
        ProcessHandle.current()
            .descendants()
            .filter(each -> each.info().commandLine().orElse("").contains("model.py"))
            .count());
  }

  @Test
  void withoutTheKeyTheErrorNamesIt() throws IOException {
    Problem problem = program("os._exit(139)", "");
    assertTrue(
        assertThrows(RunFailedException.class, () -> swarm(problem))
            .getMessage()
            .contains("on_failure = \"skip\""));
  }

  @Test
  void aNoisyValueIsAFreshEstimateWhoseIntervalCovers() {
    int covered = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random noise = new Random(seed);
      Problem problem = Problem.minimize(x -> sphere(x) + noise.nextGaussian(), BOX).noisy();
      Result result =
          Optimizer.of(problem).threads(1).seed(seed).stop(Stop.evaluations(10_000)).run();
      double truth = sphere(result.best().position());
      assertEquals(10_000, result.evaluations());
      assertEquals(0, truth, 0.05);
      covered += Math.abs(result.best().value() - truth) <= 1.96 * result.standardError() ? 1 : 0;
    }
    assertTrue(covered >= 90, "covered " + covered);
  }

  static Stream<Object[]> kinds() {
    Code failing = Code.function(CostlyObjectivesTest::failing).skipFailures();
    ProblemBuilder ring =
        Problem.builder()
            .variable(Variable.of("x", -2, 2).size(3))
            .minimize("sum(x)")
            .subjectTo("sum(v^2 for v in x) == 1");
    return Stream.of(
        new Object[] {Problem.minimize(failing, BOX), 700, 23},
        new Object[] {Problem.minimize(failing, BOX), 700, 520},
        new Object[] {Problem.minimize(failing, BOX), 3000, 333},
        new Object[] {
          Problem.minimize(x -> sphere(x) + Math.sin(1e9 * x[0]), BOX).noisy(), 3000, 1000
        },
        new Object[] {ring.build(), 3000, 250},
        new Object[] {ring.minimize("x[1]^2").build(), 3000, 900});
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void eachSurvivesAResume(Problem problem, int budget, int stopAt) {
    Optimizer optimizer = Optimizer.of(problem).seed(1).stop(Stop.evaluations(budget));
    Path file = folder.resolve("run.ckpt");
    try (Run run = optimizer.checkpoint(file).start()) {
      while (run.progress().evaluations() < stopAt) {
        run.step();
      }
    }
    Result whole = optimizer.run();
    Result resumed = optimizer.resume(file).run();
    assertEquals(whole.front(), resumed.front());
    assertEquals(whole.failedEvaluations(), resumed.failedEvaluations());
    assertEquals(whole.firstFailure(), resumed.firstFailure());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aSmallBudgetPaysForNoPointTwice(int workers) {
    Set<List<Double>> seen = ConcurrentHashMap.newKeySet();
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", 0, 20).size(3).integer())
            .minimize(
                Code.function(
                        x -> {
                          seen.add(Arrays.stream(x).boxed().toList());
                          return sphere(x);
                        })
                    .workers(workers))
            .build();
    Result result = Optimizer.of(problem).seed(1).stop(Stop.evaluations(200)).run();
    assertEquals(200, seen.size());
    assertEquals(0, result.best().value());
  }

  /** Hock and Schittkowski's problem 71, whose least value is 17.014. */
  @Test
  void aSmallBudgetGoesToTheDescentAlongTheConstraints() {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", 1, 5).size(4))
            .minimize("x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]")
            .subjectTo("prod(x) >= 25")
            .subjectTo("sum(v^2 for v in x) == 40")
            .build();
    Optimizer optimizer = Optimizer.of(problem).stop(Stop.evaluations(400));
    assertTrue(
        IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> optimizer.seed(seed).run().best())
                .filter(best -> best.feasible() && best.value() < 17.02)
                .count()
            >= 12);
  }
}
