package io.chaoswarm.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.DeviceObjective;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the kernels on a simulated GPU that reports races and bad accesses, in a JVM of its own. */
@Tag("long")
class OclgrindTest {
  private static final String VECTORS = "vectors";

  @TempDir Path folder;

  @Test
  void findsNoFaultAndTheSameBits() throws Exception {
    String expected = states(Engine.PLAIN_JAVA);
    assertSimulated(
        expected
            + expected
            + fused(Engine.PLAIN_JAVA)
            + tiled(Engine.PLAIN_JAVA)
            + banked(Engine.PLAIN_JAVA::open)
            + batched(Device.java()),
        "scalars",
        "");
  }

  /** The simulator gets some optimised vector code wrong that it gets right as it is written. */
  @Test
  void alsoWithVectorsOfParticles() throws Exception {
    assertSimulated(states(Engine.PLAIN_JAVA), VECTORS, "-cl-opt-disable");
  }

  private void assertSimulated(String expected, String part, String options) throws Exception {
    Needs.openCl();
    Files.writeString(folder.resolve("oclgrind.icd"), Needs.oclgrind() + "\n");
    Exec simulated =
        Exec.run(
                folder,
                Map.of(
                    "OCL_ICD_VENDORS",
                    folder.toString(),
                    "OCLGRIND_BUILD_OPTIONS",
                    options,
                    "OCLGRIND_DATA_RACES",
                    "1",
                    "OCLGRIND_UNIFORM_WRITES",
                    "1",
                    "OCLGRIND_CHECK_API",
                    "1"),
                Exec.JAVA,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                OclgrindTest.class.getName(),
                part)
            .succeeded();
    assertEquals("", simulated.err());
    assertIterableEquals(
        ("Oclgrind Simulator\n" + expected).lines().toList(), simulated.out().lines().toList());
  }

  public static void main(String[] arguments) {
    System.out.println(Needs.openCl().name);
    if (arguments[0].equals(VECTORS)) {
      System.out.print(states(Engine.OPENCL_NARROW));
      return;
    }
    System.out.print(
        states(Engine.OPENCL_GPU_SHAPE)
            + states(Engine.OPENCL_SPLIT)
            + fused(Engine.OPENCL_SPLIT)
            + tiled(Engine.OPENCL_SPLIT)
            + banked(Engine.OPENCL_SPLIT.withAllocations(280)));
    System.out.print(batched(Device.opencl()));
    Problem problem =
        Problem.minimize("sum(cos(x[i]) + x[i % n + 1]^2 for i in 1:n)", Bounds.cube(130, -1, 2));
    for (String method : List.of("pso", "cso", "clpso", "acpso")) {
      // The simulated GPU chooses the split shape by itself here.
      Optimizer.of(problem)
          .algorithm(Algorithm.named(method))
          .particles(4)
          .precision(Precision.SINGLE)
          .stop(Stop.iterations(1))
          .run();
    }
  }

  /**
   * The smallest swarm whose move is compiled into the objective. Only in the split shape does one
   * item evaluate what another has moved.
   */
  private static String fused(Engine engine) {
    Problem problem = Problem.minimize("sum(x[i] * x[i-1] for i in 2:n)", Bounds.cube(127, -1, 2));
    return Arrays.hashCode(engine.state(problem, Algorithm.pso(), 130, 2, 1)) + "\n";
  }

  private static String batched(Device device) {
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("sphere").dimension(17).rotate(1).problem())
            .particles(5)
            .device(device)
            .stop(Stop.iterations(2));
    return Stream.of("pso", "de", "cso")
        .flatMap(method -> optimizer.algorithm(Algorithm.named(method)).runSeeds(1, 2, 3).stream())
        .map(result -> "\n" + result.best().value())
        .collect(Collectors.joining());
  }

  private static String tiled(Engine engine) {
    Problem problem = Benchmark.named("sphere").dimension(129).rotate(1).problem();
    return Arrays.hashCode(engine.state(problem, Algorithm.pso(), 3, 1, 1)) + "\n";
  }

  private static String banked(Engine.Opener opener) {
    Problem problem = Benchmark.named("rosenbrock").dimension(70).problem();
    return Stream.of("pso", "cso", "clpso", "cls-pso")
        .map(
            method ->
                Arrays.toString(
                    Engine.state(
                        opener,
                        problem,
                        Algorithm.named(method),
                        method.equals("cso") ? 4 : 7,
                        2,
                        1)))
        .collect(Collectors.joining("\n"));
  }

  private static String states(Engine engine) {
    Problem rastrigin = Benchmark.named("rastrigin").dimension(7).problem();
    Problem tradeoff = Benchmark.named("srinivas").problem();
    Problem functions =
        Problem.minimize(
            "sum(exp(x[i]) * tan(1e20 * x[i % n + 1]) + abs(x[i])^x[1] + atan2(x[i], 2) + 1e30 %"
                + " x[i] for i in 1:n)",
            Bounds.cube(3, -1, 2));
    Algorithm local = Algorithm.pso().with("velocity_limit", 1).with("topology", "von-neumann");
    return Stream.of(
            engine.state(rastrigin, Algorithm.pso(), 131, 3, 1),
            engine.state(rastrigin, local.with("wall", "redraw"), 67, 3, 1),
            engine.state(
                Benchmark.named("griewank").dimension(5).shift(1).rotate(1).problem(),
                local.with("wall", "reflect"),
                13,
                2,
                1),
            code(engine == Engine.PLAIN_JAVA ? engine : Engine.OPENCL_GPU_SHAPE),
            engine.state(functions, Algorithm.pso(), 5, 2, 1),
            engine.state(rastrigin, Algorithm.named("coa"), 67, 2, 1),
            engine.state(rastrigin, Algorithm.named("cls-pso"), 37, 2, 1),
            engine.state(rastrigin, Algorithm.named("acpso"), 13, 2, 1),
            engine.state(rastrigin, Algorithm.named("arnold-pso"), 67, 2, 1),
            engine.state(rastrigin, Algorithm.named("annealing"), 67, 2, 1),
            engine.state(tradeoff, Algorithm.named("h-cmopso"), 37, 2, 1),
            engine.state(rastrigin, Algorithm.named("cso").with("phi", 0.1), 131, 2, 1),
            engine.state(rastrigin, Algorithm.named("clpso"), 67, 2, 1),
            engine.state(tradeoff, Algorithm.named("nsga2"), 13, 2, 1),
            engine.state(tradeoff, Algorithm.named("smpso"), 13, 2, 1),
            engine.state(tradeoff, Algorithm.named("mopso"), 13, 2, 1),
            engine.state(rastrigin, Algorithm.auto(), 8, 3, 1),
            engine.state(rastrigin, Algorithm.named("de"), 13, 2, 1),
            engine.state(tradeoff, Algorithm.named("mo-hybrid"), 67, 2, 1),
            engine.state(
                Problem.minimize(x -> x[0] * x[1], Bounds.cube(2, -1, 2)),
                Algorithm.pso(),
                67,
                2,
                1))
        .map(state -> Arrays.toString(state) + "\n")
        .collect(Collectors.joining());
  }

  /** A stepped Java class on the device, and its formula in Java. */
  private static double[] code(Engine engine) {
    ProblemBuilder builder =
        Problem.builder().variable(Variable.of("k", 0, 9).integer()).variable("a", 1, 2);
    double[] weights = {3, 5};
    DeviceObjective code =
        new DeviceObjective() {
          @Override
          public double value(double[] x) {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
              sum += weights[i] * x[i];
            }
            return sum;
          }
        };
    return engine.state(
        (engine == Engine.PLAIN_JAVA
                ? builder.minimize("3 * k + 5 * a")
                : builder.minimize(Code.onDevice(code)))
            .build(),
        Algorithm.pso(),
        67,
        2,
        1);
  }
}
