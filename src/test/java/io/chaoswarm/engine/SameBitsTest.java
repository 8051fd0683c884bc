package io.chaoswarm.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.testing.Engine;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One seed gives every particle the same bits, however the engine runs. */
@Tag("long")
class SameBitsTest {
  private static final Problem RASTRIGIN =
      Benchmark.named("rastrigin").dimension(37).shift(3).problem();

  private static void assertSame(
      Engine engine, Problem problem, Algorithm algorithm, int particles) {
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(problem, algorithm, particles, 12, 1),
        engine.state(problem, algorithm, particles, 12, 3),
        problem + " " + algorithm + " " + particles);
  }

  /** Each rule is a build in each shape, so the two artificial shapes take one of each kind. */
  private static List<Algorithm> methodsFor(Engine engine, int objectives) {
    boolean all = engine != Engine.OPENCL_NARROW && engine != Engine.OPENCL_SPLIT;
    return Algorithms.taking(objectives).stream()
        .map(Algorithm::name)
        .filter(name -> all || Engine.KINDS_OF_MOVE.contains(name))
        .map(Algorithm::named)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void withEverySetting(Engine engine) {
    for (String wall : List.of("clamp", "reflect", "redraw")) {
      for (String topology : List.of("global", "ring", "von-neumann")) {
        assertSame(
            engine,
            RASTRIGIN,
            Algorithm.pso().with("wall", wall).with("topology", topology).with("velocity_limit", 1),
            67);
      }
    }
    for (String inertia : List.of("linear", "exponential", "random", "chaotic")) {
      assertSame(engine, RASTRIGIN, Algorithm.pso().with("inertia", inertia), 19);
    }
  }

  @ParameterizedTest
  @EnumSource
  void withPrimeSizesAndOne(Engine engine) {
    for (int particles : new int[] {1, 2, 17, 131, 1031}) {
      assertSame(
          engine,
          RASTRIGIN,
          Algorithm.pso().with("topology", particles < 20 ? "von-neumann" : "global"),
          particles);
    }
    assertSame(engine, Benchmark.named("sphere").dimension(1).problem(), Algorithm.pso(), 7);
  }

  @ParameterizedTest
  @EnumSource(names = {"VECTOR_JAVA", "OPENCL", "OPENCL_GPU_SHAPE", "OPENCL_SPLIT"})
  void withEveryShapeOfLoop(Engine engine) {
    assertSame(
        engine,
        Benchmark.named("rosenbrock").dimension(67).shift(1).rotate(2).problem(),
        Algorithm.pso(),
        23);
    for (String formula :
        List.of(
            "sum(x[i+1] * x[i-1] for i in 2:40) + x[n]",
            "x[n] + sum(sum(x[j] for j in 1:i)^2 for i in 1:n) + max(x[n + 1 - i] * i for i in 1:n)"
                + " + sum(x[i % n + 1] * if(i > 1, x[i-1], 2) for i in 1:n)",
            "sqrt(x[1]) + log(x[2]) + prod(sin(1e15 * x[i]) for i in 1:n)")) {
      assertSame(engine, Problem.maximize(formula, Bounds.cube(71, -2, 3)), Algorithm.pso(), 23);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tiesGoToTheSameParticle(Engine engine) {
    Problem steps = Problem.minimize(x -> Math.floor(x[0]), Bounds.cube(3, 0, 3));
    assertSame(engine, steps, Algorithm.pso(), 301);
    assertSame(engine, steps, Algorithm.pso().with("topology", "von-neumann"), 301);
  }

  /** The size and the swarm leave the last blocks of rows, columns and particles partly empty. */
  @ParameterizedTest
  @EnumSource(names = {"OPENCL_NARROW", "OPENCL_SPLIT"})
  void aLargeMatrixIsMultipliedInTiles(Engine engine) {
    Problem rotated = Benchmark.named("griewank").dimension(131).shift(1).rotate(2).problem();
    assertSame(engine, rotated, Algorithm.pso(), 75);
    Problem twice = Benchmark.named("bbob:15:1").dimension(150).problem();
    assertSame(engine, twice, Algorithm.named("de"), 33);
  }

  /** On a GPU that takes several work groups, and the last one here has a single point. */
  @ParameterizedTest
  @EnumSource(names = "OPENCL_NARROW")
  void aLargeSwarmElectsTheSameLeader(Engine engine) {
    Bounds box = Bounds.cube(3, 0, 3);
    assertSame(engine, Problem.minimize(x -> Math.floor(x[0]), box), Algorithm.pso(), 8193);
    assertSame(engine, Problem.minimize(x -> Math.abs(x[0] - x[1]), box), Algorithm.pso(), 8193);
  }

  /** From 16,384 particles on there are more strands, which several work groups share. */
  @ParameterizedTest
  @EnumSource(names = "OPENCL_NARROW")
  void aLargeSwarmHasTheSameMean(Engine engine) {
    Rule toCentre = Rule.step("x = (x + mean(x))/2");
    Algorithm method =
        Algorithm.builder("mean", setup -> (swarm, now) -> swarm.update(toCentre)).build();
    assertSame(engine, Problem.minimize("x[1] * x[9]", Bounds.cube(9, 0, 3)), method, 16_389);
  }

  @ParameterizedTest
  @EnumSource
  void aJavaFunctionMovesTheSwarmLikeItsFormula(Engine engine) {
    Bounds box = Bounds.cube(3, -1, 2);
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(
            Problem.maximize("x[1] * x[2] - x[3] / 3", box), Algorithm.pso(), 41, 9, 1),
        engine.state(
            Problem.maximize(x -> x[0] * x[1] - x[2] / 3, box), Algorithm.pso(), 41, 9, 4));
  }

  @ParameterizedTest
  @EnumSource
  void withEveryMethod(Engine engine) {
    Problem constrained =
        Problem.builder()
            .variable(Variable.of("k", 0, 9).integer())
            .variable("a", -1, 2)
            .variable("fixed", 3, 3)
            .minimize("(k - 2.4)^2 + sqrt(a) + fixed")
            .subjectTo("a >= 0.5")
            .build();
    for (Algorithm method : methodsFor(engine, 1)) {
      for (int particles : new int[] {1, 2, 67}) {
        assertSame(engine, RASTRIGIN, method, particles);
      }
      for (String variant : List.of("map=henon", "printed=true", "phi=0.2")) {
        String[] parts = variant.split("=");
        if (method.settings().containsKey(parts[0])) {
          assertSame(engine, RASTRIGIN, method.with(parts[0], parts[1]), 23);
        }
      }
      assertSame(engine, constrained, method, 23);
    }
  }

  /** The other tests' swarms are mostly too small for that. */
  @ParameterizedTest
  @EnumSource(names = {"OPENCL", "OPENCL_GPU_SHAPE", "OPENCL_SPLIT"})
  void whenAMoveThatReadsOthersIsFusedWithTheObjective(Engine engine) {
    for (String name : List.of("clpso", "de")) {
      assertSame(engine, RASTRIGIN, Algorithm.named(name), 449);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"coa", "cls-pso", "acpso", "cso"})
  void whenChaoticPointsReachTheDeviceInSeveralChunks(String name) {
    Problem wide = Benchmark.named("sphere").dimension(4099).shift(1).problem();
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(wide, Algorithm.named(name), 1031, 2, 1),
        Engine.OPENCL.state(wide, Algorithm.named(name), 1031, 2, 3));
  }

  @ParameterizedTest
  @EnumSource
  void withSeveralObjectives(Engine engine) {
    for (Algorithm algorithm : methodsFor(engine, 2)) {
      // Reference vectors take a particle for each objective.
      int fewest = List.of("nsga3", "moead", "rvea", "lmocso").contains(algorithm.name()) ? 3 : 1;
      for (int particles : new int[] {fewest, 2, 131}) {
        assertSame(
            engine, Benchmark.named("zdt3").dimension(7).shift(1).problem(), algorithm, particles);
      }
      assertSame(engine, Benchmark.named("dtlz2").objectives(5).problem(), algorithm, 67);
      assertSame(engine, Benchmark.named("osyczka2").problem(), algorithm, 23);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "OPENCL_SPLIT")
  void withALoopedConstraint(Engine engine) {
    Problem ordered =
        Problem.builder()
            .variable(Variable.of("u", -1, 1).size(20))
            .minimize("u[1]")
            .subjectTo("u[k] + u[1] <= 1 for k in 1:20")
            .build();
    assertSame(engine, ordered, Algorithm.pso(), 5);
  }
}
