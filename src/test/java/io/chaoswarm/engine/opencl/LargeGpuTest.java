package io.chaoswarm.engine.opencl;

import static io.chaoswarm.run.RootAccess.ROOT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a large card gets: split particles, buffers in banks, and little traffic. */
@Tag("long")
class LargeGpuTest {
  /** They evaluate more points at a time than they have particles. */
  private static final List<String> LARGER_BATCHES = List.of("cls-pso", "auto");

  private static Problem rastrigin(int dimension) {
    return Benchmark.named("rastrigin").dimension(dimension).shift(3).problem();
  }

  @ParameterizedTest
  @EnumSource(names = {"OPENCL_NARROW", "OPENCL_GPU_SHAPE", "OPENCL_SPLIT"})
  void stateLargerThanOneAllocationKeepsItsBits(Engine engine) {
    Problem rotated = Benchmark.named("rastrigin").dimension(32).rotate(1).problem();
    Problem tradeoff = Benchmark.named("zdt1").dimension(32).problem();
    List<Algorithm> all = new ArrayList<>(List.of(Algorithm.pso().with("topology", "ring")));
    // Each rule is a build in each shape, so only that of most cards takes every method.
    (engine == Engine.OPENCL_GPU_SHAPE ? Algorithm.names() : Engine.KINDS_OF_MOVE)
        .forEach(name -> all.add(Algorithm.named(name)));
    for (Algorithm algorithm : all) {
      Problem problem = Algorithms.takes(algorithm, 1) ? rotated : tradeoff;
      assertArrayEquals(
          Engine.PLAIN_JAVA.state(problem, algorithm, 300, 4, 1),
          Engine.state(
              engine.withAllocations((LARGER_BATCHES.contains(algorithm.name()) ? 640 : 256) * 32),
              problem,
              algorithm,
              300,
              4,
              1),
          algorithm.name());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPENCL_GPU_SHAPE", "OPENCL_SPLIT"})
  void alsoWhereTheMoveIsFusedWithTheObjective(Engine engine) {
    Algorithm ring = Algorithm.pso().with("topology", "ring");
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(rastrigin(64), ring, 300, 4, 1),
        Engine.state(engine.withAllocations(256 * 64), rastrigin(64), ring, 300, 4, 1));
  }

  @Test
  void whatFourAllocationsCannotHoldIsRefused() {
    Needs.openCl();
    String message =
        assertThrows(
                DeviceException.DoesNotFit.class,
                () ->
                    Engine.state(
                        Engine.OPENCL_SPLIT.withAllocations(1024),
                        rastrigin(100),
                        Algorithm.pso(),
                        41,
                        1,
                        1))
            .getMessage();
    assertTrue(message.contains("in one piece"), message);
  }

  @Test
  void aLongParticleFillsAWorkGroupWithTheSameBits() {
    Needs.openCl();
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("griewank").dimension(100_003).shift(1).problem())
            .algorithm(Algorithm.pso())
            .particles(5)
            .seed(1)
            .stop(Stop.iterations(3));
    Solution expected = optimizer.device(Device.java()).run().best();
    Traffic traffic =
        Traffic.during(
            () ->
                assertEquals(
                    expected,
                    optimizer
                        .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape("split")))
                        .run()
                        .best()));
    assertEquals(5 * 256, traffic.mostItems);
  }

  @ParameterizedTest
  @CsvSource({"pso,GPU", "pso,SPLIT", "cso,GPU", "cso,SPLIT"})
  void anIterationIsFourLaunchesAndMovesNoPositions(String method, WorkShape.Kind shape) {
    Needs.openCl();
    int particles = 256;
    int dimension = 300;
    try (Run run =
        Optimizer.of(rastrigin(dimension))
            .algorithm(Algorithm.named(method))
            .particles(particles)
            .device(ROOT.device(ROOT.requestOf(Device.opencl()).inShape(shape.name())))
            .start()) {
      run.step();
      Traffic traffic = Traffic.during(run::step);
      assertTrue(traffic.launches <= 4, "launches: " + traffic.launches);
      assertTrue(traffic.bytesToDevice + traffic.bytesFromDevice <= 32 * (particles + dimension));
    }
  }
}
