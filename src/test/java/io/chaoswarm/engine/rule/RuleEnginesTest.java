package io.chaoswarm.engine.rule;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.formula.rule.BoundaryHandling;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's rule gives the same bits on every engine, and never a point outside the box. */
@Tag("long")
class RuleEnginesTest {
  private static final int DIMENSION = 37;
  private static final Bounds BOX = Bounds.cube(DIMENSION, -2, 3);
  private static final Problem PROBLEM = Problem.minimize("abs(x[1] - 1) + abs(x[2] * x[n])", BOX);

  /** It moves in place, and now and then to NaN or to infinity. */
  private static final Rule IN_PLACE =
      Rule.step(
              "v = w*v + rand()*(g - x) + rand()*(p - x) + 0.1*(v[a] - m[ranked(2)]) + pull*j/n",
              "m = 0.5*m + mean(x) - mean(p)",
              "x = if(j == spoilt, sqrt(x) / floor(x), x + v + if(jump, normal(), 0))")
          .iteration("w = 0.9 - 0.5*rand()*t/T")
          .particle(
              "a = other()",
              "jump = chaos() < 0.3",
              "spoilt = randint(1, n)",
              "pull = (f[a] - f)/(1 + fworst) + rank/N")
          .memory("m");

  private static final Rule AMONG_TRIALS =
      Rule.step("x = x[a] + rand()*(p[other()] - if(i + j <= N, x[i + j], p[b]))")
          .particle("a = other()", "b = randint(1, N)")
          .wall("redraw")
          .accept("better");

  /** From 2^14 numbers on, OpenCL moves and evaluates in one kernel. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PLAIN_JAVA")
  void everyKindOfAccessGivesTheSameBitsFusedOrNot(Engine engine) {
    Problem onHost =
        Problem.minimize(x -> Math.abs(x[0] - 1) + Math.abs(x[1] * x[DIMENSION - 1]), BOX);
    for (Rule rule : List.of(IN_PLACE, AMONG_TRIALS)) {
      Algorithm algorithm = Algorithm.of("mine", rule);
      for (int particles : new int[] {19, 461}) {
        assertArrayEquals(
            Engine.PLAIN_JAVA.state(onHost, algorithm, particles, 5, 1),
            engine.state(PROBLEM, algorithm, particles, 5, 3),
            particles + " particles of " + rule);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN_JAVA", "VECTOR_JAVA", "OPENCL", "OPENCL_GPU_SHAPE"})
  void theDeviceReportsAnIndexThatIsNoParticle(Engine engine) {
    Algorithm algorithm =
        Algorithm.of("mine", Rule.step("x = x[if(i == 7, sqrt(square), 1)]").with("square", 4));
    engine.state(PROBLEM, algorithm, 19, 2, 1);
    for (double square : new double[] {0, 400, 2, -1, 1e300}) {
      assertRefused(
          () -> engine.state(PROBLEM, algorithm.with("square", square), 19, 2, 1),
          "left its range",
          "from 1 to 19",
          "^");
    }
  }

  private static double inside(double[] x) {
    assertTrue(Arrays.stream(x).allMatch(each -> each >= -2 && each <= 3), Arrays.toString(x));
    return Math.abs(x[0] - 1);
  }

  @ParameterizedTest
  @EnumSource
  void noWallLetsAWildPointThrough(BoundaryHandling wall) {
    Problem checked = Problem.minimize(RuleEnginesTest::inside, BOX);
    for (String wild :
        List.of("0/0", "sqrt(-t)", "if(j < 9, v, if(j < 20, 1/(j % 2 - 1)/0, log(x)*1e308))")) {
      Rule rule = Rule.step("v = v + 10*cauchy()", "x = " + wild).wall(wall.name());
      Strategy everyWay =
          (swarm, now) -> {
            swarm.update(rule);
            swarm.tryCandidates(3, Rule.step("x = 0/0").wall(wall.name()));
          };
      Result result =
          Optimizer.of(checked)
              .algorithm(Algorithm.builder("wild", setup -> everyWay).particles(5).build())
              .device(Device.java())
              .seed(1)
              .stop(Stop.iterations(3))
              .run();
      assertEquals(5 + 3 * 8, result.evaluations());
    }
  }

  private static String pick(SplittableRandom random, String choices) {
    String[] all = choices.split(";");
    return all[random.nextInt(all.length)];
  }

  private static String term(SplittableRandom random, String leaves, int depth) {
    if (depth == 0) {
      return pick(random, leaves);
    }
    return pick(
            random,
            "(A + B);(A - B);(A * B);(A / B);min(A, B);if(A < 0.5, B, 1);(sqrt(A) + B);(A % B)"
                + ";(sin(A) * B);clamp(A, -1, B)")
        .replace("A", "#")
        .replace("B", term(random, leaves, random.nextInt(depth)))
        .replace("#", term(random, leaves, depth - 1));
  }

  @Property(tries = 40, seed = "14")
  void randomRulesGiveTheSameBitsInBothFormsOfJava(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String once = "0;2.5;t;T;n;N;c;fbest;fmean;fworst;rand();normal();chaos();ranked(2)";
    String own = once + ";w;i;f;rank;f[i % N + 1];randint(1, n)";
    String each =
        own.replace("chaos()", "s")
            + ";x;v;p;g;m;x;v;j;lower;upper;x[a];v[a];p[a];m[a];x[ranked(1)];p[randint(1, N)]"
            + ";v[(i + j) % N + 1];mean(x);mean(p);rank[randint(1, N)];cauchy();levy(1.2)";
    Rule rule =
        Rule.step(
                pick(random, "v;m;u") + " = " + term(random, each, 2),
                "x = " + term(random, each, 3),
                pick(random, "v;m;x") + " = " + term(random, each, 1))
            .iteration("w = " + term(random, once, 1))
            .particle("a = other()", "s = " + term(random, own, 2))
            .memory("m")
            .with("c", 0.7)
            .wall(pick(random, "clamp;reflect;redraw;rebound;hold"))
            .accept(pick(random, "always;better"));
    Algorithm algorithm = Algorithm.of("random", rule);
    Problem checked =
        Problem.minimize(RuleEnginesTest::inside, Bounds.cube(1 + random.nextInt(12), -2, 3));
    int particles = 2 + random.nextInt(50);
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(checked, algorithm, particles, 4, 1),
        Engine.VECTOR_JAVA.state(checked, algorithm, particles, 4, 2),
        rule.toString());
  }

  @Test
  void aRuleNearTheLimitsRuns() {
    Algorithm large =
        Algorithm.of(
            "large",
            Rule.step("x = mean(sin(x*a + b)*if(a == 1, rand(), 1) for a in 1:4 for b in 1:30)"));
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(PROBLEM, large, 3, 2, 1),
        Engine.VECTOR_JAVA.state(PROBLEM, large, 3, 2, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"qpso", "de-rand-1-bin"})
  void anAlgorithmFileConvergesAndResumesInSinglePrecision(String name, @TempDir Path folder) {
    Needs.openCl();
    Problem sphere = Benchmark.named("sphere").dimension(5).shift(1).problem();
    Path file = folder.resolve("run.ckpt");
    Optimizer single =
        Optimizer.of(sphere)
            .algorithm(Algorithm.read(Path.of("examples/algorithms", name + ".toml")))
            .precision(Precision.SINGLE)
            .seed(1)
            .stop(Stop.iterations(300));
    Result whole = single.run();
    assertEquals(0, whole.best().value(), 1e-5);
    try (Run run = single.checkpoint(file).start()) {
      run.step();
    }
    assertEquals(whole.best(), Optimizer.of(sphere).resume(file).run().best());
  }
}
