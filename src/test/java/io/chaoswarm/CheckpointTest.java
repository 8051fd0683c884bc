package io.chaoswarm;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class CheckpointTest {
  @TempDir Path folder;

  static Stream<String> methods() {
    return Algorithm.names().stream();
  }

  static Problem problemFor(String method) {
    boolean one = Algorithms.takes(Algorithm.named(method), 1);
    return Benchmark.named(one ? "rastrigin" : "zdt1").dimension(5).shift(1).problem();
  }

  static Optimizer optimizer(String method) {
    return Optimizer.of(problemFor(method))
        .algorithm(Algorithm.named(method))
        .device(Device.java())
        .particles(13)
        .seed(7);
  }

  static void assertSameRun(Result expected, Result actual) {
    assertEquals(expected.front(), actual.front());
    assertEquals(expected.evaluations(), actual.evaluations());
    assertEquals(expected.iterations(), actual.iterations());
    assertEquals(expected.stopReason(), actual.stopReason());
    assertEquals(expected.stages().toString(), actual.stages().toString());
  }

  /** Stops and resumes at growing distances, on each device in turn. */
  private void assertStopsChangeNothing(Problem problem, Optimizer optimizer, Device... devices) {
    Path file = folder.resolve("run.ckpt");
    Result whole = optimizer.run();
    optimizer.checkpoint(file).start().close();
    for (int leg = 0, steps = 1;
        CheckpointFile.read(file).iterations() + steps < whole.iterations();
        leg++, steps += 1 + steps / 2) {
      try (Run run =
          Optimizer.of(problem).resume(file).device(devices[leg % devices.length]).start()) {
        IntStream.range(0, steps).forEach(step -> run.step());
      }
    }
    assertTrue(CheckpointFile.read(file).iterations() > 0);
    assertSameRun(whole, Optimizer.of(problem).resume(file).run());
    assertSameRun(whole, Optimizer.of(problem).resume(file).run());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aRunThatStopsOftenEndsWithTheSameBits(String method) {
    assertStopsChangeNothing(
        problemFor(method),
        optimizer(method).stop(Stop.evaluations(6001).or(Stop.stall(150))),
        Device.java());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void alsoWhenItChangesBackEnds(String method) {
    Needs.openCl();
    assertStopsChangeNothing(
        problemFor(method),
        optimizer(method).stop(Stop.iterations(40)),
        Device.opencl(),
        Device.java());
  }

  @ParameterizedTest
  @CsvSource({
    "pso,inertia,chaotic",
    "arnold-pso,printed,true",
    "acpso,printed,true",
    "coa,preset,paper",
    "h-cmopso,trim,crowding",
    "cls-pso,map,henon"
  })
  void alsoWithOtherSettings(String method, String key, String value) {
    assertStopsChangeNothing(
        problemFor(method),
        optimizer(method)
            .algorithm(Algorithm.named(method).with(key, value))
            .stop(Stop.iterations(60)),
        Device.java());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 160})
  void alsoInEveryStageOfAuto(int dimension) {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", 0, 9).size(dimension))
            .variable(Variable.of("k", 0, 9).integer())
            .minimize("k + sum(abs(x[i] - 2) - cos(5 * x[i]) for i in 1:" + dimension + ")")
            .build();
    assertStopsChangeNothing(
        problem, Optimizer.of(problem).seed(1).stop(Stop.evaluations(60_000)), Device.java());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pso", "cso", "smpso"})
  void anExtendedRunIsTheLongerRun(String method) {
    Path file = folder.resolve("run.ckpt");
    optimizer(method).stop(Stop.evaluations(1001)).checkpoint(file).run();
    Optimizer resumed = Optimizer.of(problemFor(method)).resume(file);
    assertRefused(() -> resumed.stop(Stop.evaluations(50)).run(), "counts from the start");
    assertSameRun(
        optimizer(method).stop(Stop.evaluations(3000)).run(),
        resumed.stop(Stop.evaluations(3000)).run());
  }

  @Test
  void anIterationThatIsLeftHalfDoneIsDoneAgain() {
    Path file = folder.resolve("run.ckpt");
    Bounds box = Bounds.cube(2, -1, 1);
    AtomicInteger calls = new AtomicInteger();
    Problem failing =
        Problem.minimize(
            x -> {
              assertTrue(calls.incrementAndGet() < 500);
              return x[0] * x[1];
            },
            box);
    Problem sound = Problem.minimize(x -> x[0] * x[1], box);
    UnaryOperator<Optimizer> set =
        each -> each.algorithm(Algorithm.pso()).seed(1).stop(Stop.iterations(20));
    assertThrows(
        RunFailedException.class,
        set.apply(Optimizer.of(failing)).checkpoint(file, Duration.ZERO)::run);
    assertEquals(6, CheckpointFile.read(file).iterations());
    assertRefused(Optimizer.of(sound).checkpoint(file)::run, "holds an unfinished run");
    assertSameRun(set.apply(Optimizer.of(sound)).run(), Optimizer.of(sound).resume(file).run());
  }

  @Test
  void anotherProblemOrMethodIsRefused() {
    Path file = folder.resolve("run.ckpt");
    optimizer("pso").stop(Stop.iterations(3)).checkpoint(file).run();
    Benchmark same = Benchmark.named("rastrigin").dimension(5).shift(1);
    assertRefused(
        Optimizer.of(same.shift(2).problem()).resume(file)::run,
        "formulas or their data have changed");
    assertRefused(Optimizer.of(same.dimension(6).problem()).resume(file)::run, "dimension: 5");
    assertRefused(Optimizer.of(same.bounds(-4, 4).problem()).resume(file)::run, "bounds");
    assertRefused(optimizer("cso").resume(file)::run, "algorithm pso, not cso");
    assertRefused(optimizer("pso").seed(8).resume(file)::run, "seed 7, not 8");
    assertRefused(
        optimizer("pso").algorithm(Algorithm.pso().with("c1", 2)).resume(file)::run, "setting c1");
  }

  @Test
  void whatOnlyJavaKnowsMustBeGivenAgain() {
    Path file = folder.resolve("run.ckpt");
    Optimizer own =
        optimizer("coa")
            .algorithm(Algorithm.named("coa").map(ChaoticMap.of("gauss", z -> 1 / z % 1)));
    own.stop(Stop.when(progress -> progress.iterations() == 9)).checkpoint(file).run();
    assertRefused(Optimizer.of(problemFor("coa")).resume(file)::run, "a map of your own");
    assertRefused(own.resume(file)::run, "give a stop rule");
    assertSameRun(
        own.stop(Stop.iterations(30)).run(), own.resume(file).stop(Stop.iterations(30)).run());
  }

  @Test
  void aCheckpointThatCannotBeWrittenLosesNoResult() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Optimizer optimizer = optimizer("pso").stop(Stop.iterations(5));
    try (Run run = optimizer.checkpoint(inner.resolve("run.ckpt"), Duration.ZERO).start()) {
      Files.move(inner, folder.resolve("gone"));
      RunFailedException failure = assertThrows(RunFailedException.class, run::finish);
      assertTrue(failure.getMessage().contains("cannot write the checkpoint"));
      assertSameRun(optimizer.run(), failure.result());
    }
  }

  @Test
  void everyDamagedByteAndEveryCutIsNoticed() throws IOException {
    Path file = folder.resolve("run.ckpt");
    optimizer("pso").particles(2).stop(Stop.iterations(2)).checkpoint(file).run();
    byte[] sound = Files.readAllBytes(file);
    SplittableRandom random = new SplittableRandom(1);
    for (int at = 0; at < sound.length; at++) {
      byte[] damaged = sound.clone();
      damaged[at] ^= (byte) random.nextInt(1, 256);
      for (byte[] bytes : List.of(damaged, Arrays.copyOf(sound, at))) {
        Files.write(file, bytes);
        assertRefused(Optimizer.of(problemFor("pso")).resume(file)::run, "checkpoint");
      }
    }
    sound[8] = 3;
    Files.write(file, sound);
    assertRefused(Optimizer.of(problemFor("pso")).resume(file)::run, "format 3", "newer version");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cls-pso", "acpso"})
  void answersOfAnUnfinishedIterationAreNotPaidForAgain(String method, @TempDir Path place) {
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        Problem.minimize(
            x -> calls.incrementAndGet() * 0 + Math.hypot(x[0] - 1, x[1]), Bounds.cube(2, -5, 5));
    Optimizer optimizer = Optimizer.of(problem).algorithm(Algorithm.named(method)).seed(1);

    Path file = place.resolve("run.ckpt");
    optimizer.stop(Stop.evaluations(7)).checkpoint(file).run();
    Result result = null;
    for (int budget = 20; budget < 600; budget += 29) {
      result = optimizer.stop(Stop.evaluations(budget)).resume(file).run();
      assertEquals(budget, calls.get());
    }
    assertEquals(Optimizer.of(problem).evaluate(result.best().position()).get(0), result.best());
  }
}
