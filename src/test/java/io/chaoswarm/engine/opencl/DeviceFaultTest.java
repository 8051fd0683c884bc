package io.chaoswarm.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Machines;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import org.jocl.CL;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each OpenCL call of a run is made to fail in turn. */
@Timeout(600)
@Tag("long")
class DeviceFaultTest {
  private static final Problem LARGE = Benchmark.named("sphere").dimension(100).problem();

  /** Counts calls by the place they come from, and fails the first from one place. */
  private static final class Saboteur implements ToIntFunction<String> {
    final Set<String> sites = new LinkedHashSet<>();
    final Map<String, Integer> held = new TreeMap<>();
    String failing = "";
    boolean lostForGood;
    boolean struck;

    @Override
    public int applyAsInt(String name) {
      String kind = name.replaceFirst("clCreate|clRelease", "").replace("MemObject", "Buffer");
      // The context and its programs outlast a run, unless a fault retires them.
      if (name.contains("Context") || name.contains("Program")) {
        return CL.CL_SUCCESS;
      } else if (name.startsWith("clRelease")) {
        held.merge(kind, -1, Integer::sum);
        return CL.CL_SUCCESS;
      }
      String site =
          name
              + StackWalker.getInstance()
                  .walk(
                      frames ->
                          frames
                              .filter(
                                  frame ->
                                      frame.getClassName().contains(".engine.opencl.")
                                          && !frame.getClassName().contains("Test"))
                              .map(frame -> frame.getFileName() + frame.getLineNumber())
                              .toList());
      // Closing waits for the queue, and a real device would have stopped.
      if (StackWalker.getInstance()
          .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("close")))) {
        return CL.CL_SUCCESS;
      }
      sites.add(site);
      if (struck ? lostForGood : site.equals(failing)) {
        struck = true;
        return CL.CL_OUT_OF_RESOURCES;
      }
      if (name.startsWith("clCreate")) {
        held.merge(kind, 1, Integer::sum);
      }
      return CL.CL_SUCCESS;
    }
  }

  private AutoCloseable slowJava = () -> {};

  @BeforeEach
  void needOpenCl() {
    Needs.openCl();
    slowJava = Machines.withSlowJava();
  }

  @AfterEach
  void mend() throws Exception {
    Calls.saboteur = name -> CL.CL_SUCCESS;
    slowJava.close();
  }

  @Test
  void afterAFaultLaterRunsGetANewContext() {
    Optimizer optimizer = large("pso", 64).device(Device.opencl());
    Solution expected = optimizer.run().best();
    List<String> calls = new ArrayList<>();
    // As after a watchdog's reset, nothing more runs until the context is replaced.
    Calls.saboteur =
        name -> {
          if (name.endsWith("Context")) {
            calls.add(name);
          }
          return name.startsWith("clEnqueue") && !calls.contains("clCreateContext")
              ? CL.CL_OUT_OF_RESOURCES
              : CL.CL_SUCCESS;
        };
    assertThrows(DeviceUnavailableException.class, optimizer::run);
    assertEquals(expected, optimizer.run().best());
    assertEquals(expected, optimizer.run().best());
    assertEquals(List.of("clReleaseContext", "clCreateContext"), calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nsga2", "smpso"})
  void aLostDeviceLeavesTheFrontWhosePositionsWereLastRead(String method) {
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("zdt1").dimension(5).problem())
            .algorithm(Algorithm.named(method))
            .device(Device.opencl())
            .particles(9)
            .seed(1);
    // The first swarm is the archive's first update, so this is its eighth.
    List<Solution> expected = optimizer.stop(Stop.iterations(7)).run().front();
    try (Run run = optimizer.stop(Stop.iterations(20)).start()) {
      for (int iteration = 0; iteration < 10; iteration++) {
        run.step();
      }
      Calls.saboteur =
          name -> name.startsWith("clEnqueue") ? CL.CL_OUT_OF_RESOURCES : CL.CL_SUCCESS;
      assertEquals(expected, assertThrows(RunFailedException.class, run::finish).result().front());
    }
  }

  @Test
  void eachIterationIsFlushedBeforeTheHostGoesOn() {
    Optimizer optimizer = large("pso", 64).device(Device.opencl()).stop(Stop.iterations(50));
    optimizer.run();
    StringBuilder calls = new StringBuilder();
    Calls.saboteur =
        name -> {
          calls.append(
              name.equals("clFlush") ? "F" : name.equals("clEnqueueNDRangeKernel") ? "k" : "");
          return CL.CL_SUCCESS;
        };
    optimizer.run();
    assertTrue(calls.toString().matches("(k+F){51}"), calls::toString);
  }

  private static void atEachSite(Runnable sound, Runnable faulty) {
    // Programs are built and kept by the first run.
    sound.run();
    Saboteur census = new Saboteur();
    Calls.saboteur = census;
    sound.run();
    assertTrue(census.sites.size() > 20);
    int turn = 0;
    for (String site : census.sites) {
      Saboteur saboteur = new Saboteur();
      saboteur.failing = site;
      saboteur.lostForGood = turn++ % 2 == 0;
      Calls.saboteur = saboteur;
      assertDoesNotThrow(faulty::run, site);
      saboteur.held.forEach((kind, count) -> assertEquals(0, count, kind + " leaked at " + site));
    }
  }

  /** Large enough for the automatic choice to be OpenCL. */
  private static Optimizer large(String method, int particles) {
    return Optimizer.of(LARGE)
        .algorithm(Algorithm.named(method))
        .particles(particles)
        .seed(1)
        .threads(Runtime.getRuntime().availableProcessors())
        .stop(Stop.iterations(1_000_000).or(Stop.when(now -> now.iterations() == 3)));
  }

  @ParameterizedTest
  @CsvSource({
    "pso,256,false",
    "pso,256,true",
    "cso,1300,true",
    "acpso,1300,false",
    "clpso,1200,false"
  })
  void autoReplaysInJavaToTheSameBits(
      String method, int particles, boolean saved, @TempDir Path folder) {
    Result expected = large(method, particles).device(Device.java()).run();
    Path file = folder.resolve("run.ckpt");
    Optimizer optimizer =
        saved ? large(method, particles).checkpoint(file, Duration.ZERO) : large(method, particles);
    atEachSite(
        () -> assertEquals("opencl", optimizer.run().device().backend()),
        () -> {
          List<Long> heard = new ArrayList<>();
          Result result = optimizer.listener(now -> heard.add(now.iterations())).run();
          assertEquals(expected.best(), result.best());
          assertEquals(expected.evaluations(), result.evaluations());
          assertEquals(List.of(0L, 1L, 2L, 3L), heard);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"pso", "annealing", "h-cmopso"})
  void aHostObjectiveIsNeverCalledTwiceAndItsBestIsKept(String method) {
    List<Double> values = new ArrayList<>();
    int objectives = method.equals("h-cmopso") ? 2 : 1;
    Code code =
        Code.function(
                0,
                x -> {
                  values.add(x[0] + x[1]);
                  return Arrays.copyOf(new double[] {x[0] + x[1], -x[0]}, objectives);
                })
            .objectives(objectives);
    Optimizer optimizer =
        Optimizer.of(Problem.minimize(code, Bounds.cube(2, 0, 1)))
            .algorithm(Algorithm.named(method))
            .device(Device.opencl())
            .threads(1)
            .particles(9)
            .seed(1)
            .stop(Stop.iterations(3));
    atEachSite(
        optimizer::run,
        () -> {
          values.clear();
          Result result;
          try {
            result = optimizer.run();
          } catch (DeviceUnavailableException e) {
            assertEquals(List.of(), values);
            return;
          } catch (RunFailedException e) {
            assertTrue(e.getMessage().contains("CL_OUT_OF_RESOURCES"), e.getMessage());
            result = e.result();
          }
          assertEquals(values.size(), result.evaluations());
          assertEquals(
              values.stream().min(Double::compare).orElse(Double.NaN), result.best().value());
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"clCreateProgram", "clBuildProgram"})
  void aFailedBuildFallsBackAndReleasesItsProgram(String call) {
    AtomicInteger programs = new AtomicInteger();
    Calls.saboteur =
        name -> {
          boolean fails = name.startsWith(call);
          programs.addAndGet(
              name.equals("clReleaseProgram")
                  ? -1
                  : name.startsWith("clCreateProgram") && !fails ? 1 : 0);
          return fails ? CL.CL_OUT_OF_HOST_MEMORY : CL.CL_SUCCESS;
        };
    Problem unseen = Problem.minimize("sum(x[i]^2 for i in 1:n) + 0.7331", Bounds.cube(100, -1, 1));
    Result result =
        Optimizer.of(unseen)
            .algorithm(Algorithm.pso())
            .particles(512)
            .stop(Stop.iterations(200))
            .run();
    assertEquals("java", result.device().backend());
    assertTrue(result.device().reason().contains("CL_OUT_OF_HOST_MEMORY"));
    assertEquals(0, programs.get());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pso", "de"})
  void aBatchWhoseDeviceFailsIsDoneAgainRunByRun(String method) {
    Optimizer optimizer = large(method, 256).stop(Stop.iterations(40));
    List<Solution> expected =
        optimizer.device(Device.java()).runSeeds(1, 2, 3).stream().map(Result::best).toList();
    for (int failing : List.of(1, 4, 9, 60, 110)) {
      AtomicInteger launches = new AtomicInteger();
      AtomicInteger heard = new AtomicInteger();
      Calls.saboteur =
          name ->
              name.equals("clEnqueueNDRangeKernel") && launches.incrementAndGet() == failing
                  ? CL.CL_OUT_OF_RESOURCES
                  : CL.CL_SUCCESS;
      List<Result> results =
          optimizer
              .device(Device.opencl())
              .listener(now -> heard.incrementAndGet())
              .runSeeds(1, 2, 3);
      assertTrue(launches.get() > failing);
      assertEquals(expected, results.stream().map(Result::best).toList());
      assertEquals(3 * 41, heard.get());
    }
  }
}
