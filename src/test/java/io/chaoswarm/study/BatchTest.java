package io.chaoswarm.study;

import static io.chaoswarm.run.RootAccess.ROOT;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.engine.opencl.Traffic;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.DeviceObjective;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Refusals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that share launches must be those that go alone. The Java back end never batches. */
@Tag("long")
class BatchTest {
  private static final Problem ROTATED =
      Benchmark.named("rastrigin").dimension(17).shift(1).rotate(1).problem();
  private static final Problem TRADEOFF = Benchmark.named("zdt1").dimension(17).problem();

  /** It is solved within a few dozen iterations, so targets are met and searches restart. */
  private static final Problem EASY = Benchmark.named("sphere").dimension(2).shift(1).problem();

  private static final Algorithm QPSO = Algorithm.read(Path.of("examples/algorithms/qpso.toml"));

  private static Device opencl(String shape) {
    Needs.openCl();
    return ROOT.device(ROOT.requestOf(Device.opencl()).inShape(shape));
  }

  /** All that the journal has of each run, with its trace, but for its time and its device. */
  private static List<String> journal(Study study) throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target"), "batch");
    study.run(folder);
    return Files.readAllLines(folder.resolve("journal.txt")).stream()
        .skip(1)
        .map(line -> new ArrayList<>(List.of(line.split("\t", -1))))
        .peek(cells -> List.of(0, 7, 10).forEach(varying -> cells.set(varying, "")))
        .map(cells -> String.join(" ", cells))
        .sorted()
        .toList();
  }

  private static String described(Result result) {
    return List.of(
            result.seed(),
            result.front().stream()
                .map(each -> Arrays.toString(each.position()) + Arrays.toString(each.values()))
                .toList(),
            result.iterations(),
            result.evaluations(),
            result.stopReason(),
            result.stages(),
            result.error())
        .toString();
  }

  private static Result alone(Optimizer optimizer) {
    try {
      return optimizer.run();
    } catch (RunFailedException e) {
      return e.result();
    }
  }

  private static List<Result> assertAsAlone(
      Optimizer optimizer, Device together, Device alone, int runs) {
    long[] seeds = LongStream.range(0, runs).map(k -> 7 * k - 3).toArray();
    List<Result> results = optimizer.device(together).runSeeds(seeds);
    assertIterableEquals(
        Arrays.stream(seeds)
            .mapToObj(seed -> described(alone(optimizer.device(alone).seed(seed))))
            .toList(),
        results.stream().map(BatchTest::described).toList());
    return results;
  }

  @Property(tries = 30, seed = "1")
  void aStudyHasTheSameRunsAtAnyBatchSize(
      @ForAll @IntRange(min = 0, max = 5) int method,
      @ForAll @IntRange(min = 5, max = 70) int particles,
      @ForAll @IntRange(min = 2, max = 9) int batch,
      @ForAll @IntRange(min = 100, max = 6000) int evaluations,
      @ForAll @IntRange(min = 0, max = 3) int rule)
      throws IOException {
    String name = List.of("pso", "de", "cso", "acpso", "cmaes", "qpso").get(method);
    Algorithm algorithm = name.equals("qpso") ? QPSO : Algorithm.named(name);
    Stop stop = Stop.evaluations(evaluations);
    stop = (rule & 1) == 0 ? stop : stop.or(Stop.target(1e-3));
    stop = (rule & 2) == 0 ? stop : stop.or(Stop.stall(6));
    Study study =
        Study.create()
            .problem("easy", EASY)
            .algorithm("a", algorithm, particles)
            .algorithm("b", algorithm, particles + 18)
            .runs(4)
            .stop(stop);
    assertIterableEquals(
        journal(study.device(Device.java())), journal(study.device(opencl("cpu")).batch(batch)));
  }

  static List<String> methods() {
    return Algorithm.names();
  }

  private static Optimizer of(String name) {
    Algorithm algorithm = Algorithm.named(name);
    return Optimizer.of(Algorithms.takes(algorithm, 1) ? ROTATED : TRADEOFF)
        .algorithm(algorithm)
        .particles(37)
        .stop(Stop.evaluations(1000));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodBatches(String name) {
    assertAsAlone(of(name), opencl("cpu"), Device.java(), 5);
  }

  @ParameterizedTest
  @CsvSource({"pso,gpu", "pso,split", "de,split", "acpso,split", "smpso,split"})
  void alsoInAGpusShapes(String name, String shape) {
    assertAsAlone(of(name), opencl(shape), Device.java(), 3);
  }

  @Test
  void alsoWithMeansLargeMatricesAndElectionsOfSeveralGroups() throws IOException {
    Problem large = Benchmark.named("sphere").dimension(129).rotate(1).problem();
    assertAsAlone(
        Optimizer.of(large).algorithm(QPSO).particles(5).stop(Stop.iterations(3)),
        opencl("split"),
        Device.java(),
        3);
    Study study =
        Study.create()
            .problem("easy", EASY)
            .algorithm("few", QPSO, 9)
            .algorithm("many", QPSO, 16_500)
            .runs(2)
            .stop(Stop.iterations(2));
    assertIterableEquals(
        journal(study.device(Device.java())), journal(study.device(opencl("gpu"))));
  }

  @Test
  void singlePrecisionHasTheBitsThatItHasAloneOnThatDevice() {
    assertAsAlone(of("de").precision(Precision.SINGLE), opencl("cpu"), opencl("cpu"), 3);
  }

  @Test
  void aSweepOfSettingsIsOneBatch() throws IOException {
    Study study = Study.create().problem("easy", EASY).runs(2).stop(Stop.iterations(100));
    for (int k = 0; k < 10; k++) {
      study = study.algorithm("w" + k, Algorithm.pso().with("w", k / 10.0));
    }
    Study sweep = study;
    assertIterableEquals(
        journal(sweep.device(Device.java())), journal(sweep.device(opencl("cpu"))));
    assertTrue(traffic(sweep.device(opencl("cpu"))).launches < 500);
  }

  private static Traffic traffic(Study study) {
    return Traffic.during(() -> assertDoesNotThrow(() -> journal(study)));
  }

  @ParameterizedTest
  @CsvSource({"pso,0.25", "qpso,0.25", "de,5", "smpso,5", "acpso,8"})
  void aWholeStudyTakesFewLaunchesAndWaits(String name, double mostWaits) {
    Algorithm algorithm = name.equals("qpso") ? QPSO : Algorithm.named(name);
    Study study =
        Study.create()
            .problem("f", name.equals("smpso") ? TRADEOFF : ROTATED)
            .algorithm("a", algorithm, 100)
            .runs(16)
            .device(opencl("split"));
    Traffic few = traffic(study.stop(Stop.iterations(8)));
    Traffic more = traffic(study.stop(Stop.iterations(40)));
    assertTrue(
        more.launches - few.launches <= 12 * 32, "launches: " + (more.launches - few.launches));
    assertTrue(more.waits - few.waits <= mostWaits * 32, "waits: " + (more.waits - few.waits));
    assertTrue(more.mostItems >= 16 * 100 * 32);
  }

  /** It fails in an iteration that its seed decides, if it gets that far. */
  private static Algorithm fragile(int exchanges) {
    Rule halfway = Rule.step("x = x + 2*rand()*(g - x)");
    return Algorithm.builder(
            "fragile",
            setup ->
                (swarm, now) -> {
                  if (now.random().below(25) == 0) {
                    throw new IllegalStateException("bad luck");
                  }
                  swarm.update(halfway);
                })
        .exchanges(exchanges)
        .build();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void aRunThatFailsFailsNoOtherAndNoneFailsAfterItsEnd(int exchanges) {
    Optimizer optimizer =
        Optimizer.of(EASY)
            .algorithm(fragile(exchanges))
            .stop(Stop.iterations(100).or(Stop.target(1e-4)));
    List<Result> results = assertAsAlone(optimizer, opencl("cpu"), Device.java(), 20);
    assertEquals(
        Set.of(StopReason.FAILED, StopReason.TARGET),
        results.stream().map(Result::stopReason).collect(Collectors.toSet()));
    results.forEach(
        result ->
            assertEquals(
                result.stopReason() == StopReason.FAILED,
                result.error().orElse("").contains("bad luck")));
  }

  @Test
  void aJavaClassThatThrowsOnTheDeviceFailsOnlyItsOwnRun() {
    double[] table = {1, 2};
    DeviceObjective code =
        new DeviceObjective() {
          @Override
          public double value(double[] x) {
            return table[x[0] > 0.98 ? 2 : 0] + x[0] * x[0];
          }
        };
    Optimizer optimizer =
        Optimizer.of(Problem.minimize(Code.onDevice(code), Bounds.cube(1, -1, 1)))
            .algorithm(Algorithm.pso())
            .particles(20)
            .stop(Stop.iterations(9))
            .listener(now -> {});
    List<Result> results = assertAsAlone(optimizer, opencl("cpu"), opencl("cpu"), 12);
    assertEquals(2, results.stream().map(Result::stopReason).distinct().count());
  }

  @Test
  void aTimeBudgetIsEachRunsOwn() {
    for (Result result :
        of("pso").stop(Stop.time(Duration.ofMillis(50))).device(opencl("cpu")).runSeeds(1, 2, 3)) {
      assertEquals(StopReason.TIME, result.stopReason());
      assertTrue(result.elapsed().toMillis() >= 50);
    }
  }

  @Test
  void anInterruptEndsEveryRunOfTheBatch() {
    Thread caller = Thread.currentThread();
    List<Result> results =
        of("de")
            .stop(Stop.iterations(Long.MAX_VALUE - 1))
            .device(opencl("cpu"))
            .listener(
                now -> {
                  if (now.iterations() == 5) {
                    caller.interrupt();
                  }
                })
            .runSeeds(1, 2, 3, 4);
    assertTrue(Thread.interrupted());
    assertEquals(
        Collections.nCopies(4, StopReason.INTERRUPTED),
        results.stream().map(Result::stopReason).toList());
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(each -> each.getName().matches("chaoswarm-(batch|study).*")));
  }

  @Test
  void badInputIsRefused() {
    assertEquals(List.of(), of("pso").runSeeds());
    Refusals.assertRefused(() -> of("pso").checkpoint(Path.of("a.ckpt")).runSeeds(1, 2), "one run");
    Refusals.assertRefused(() -> Study.create().batch(0), "batch", "not 0");
  }
}
