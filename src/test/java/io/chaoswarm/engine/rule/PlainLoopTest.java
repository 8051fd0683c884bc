package io.chaoswarm.engine.rule;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule sends the objective the points that plain Java makes of the same draws. */
class PlainLoopTest {
  static final int ITERATIONS = 8;

  /** Mantegna's scale for an index of 1.5, from the gamma function. */
  private static final double SIGMA = 0.6965745025576968;

  private static final Rule PSO =
      Rule.step("v = w*v + c*rand()*(p - x) + c*rand()*(g - x)", "x = x + v")
          .with("w", 0.9)
          .with("c", 2.5);

  static double bowl(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(d -> Math.pow(x[d] - 0.3 * d, 2)).sum();
  }

  static Bounds box(int dimension) {
    return Bounds.of(
        IntStream.range(0, dimension).mapToDouble(d -> -3 - d).toArray(),
        IntStream.range(0, dimension).mapToDouble(d -> 2 + 0.5 * d).toArray());
  }

  static void assertAsPlain(
      Algorithm algorithm, int draws, String wall, boolean greedy, Consumer<PlainSwarm> step) {
    assertAsPlain(algorithm, plain -> plain.run(step, draws, wall, greedy));
  }

  static void assertAsPlain(Algorithm algorithm, Consumer<PlainSwarm> plainRun) {
    assertSamePoints(algorithm, plainRun, 37, 5, false);
    assertSamePoints(algorithm, plainRun, 5, 18, true);
    assertSamePoints(algorithm, plainRun, 16, 1, false);
  }

  static void assertSamePoints(
      Algorithm algorithm,
      Consumer<PlainSwarm> plainRun,
      int particles,
      int dimension,
      boolean maximised) {
    List<double[]> seen = new ArrayList<>();
    Code code =
        Code.batch(
            points -> {
              Arrays.stream(points).map(double[]::clone).forEach(seen::add);
              return Arrays.stream(points)
                  .mapToDouble(x -> maximised ? -bowl(x) : bowl(x))
                  .toArray();
            });
    Bounds box = box(dimension);
    Optimizer.of(maximised ? Problem.maximize(code, box) : Problem.minimize(code, box))
        .algorithm(algorithm)
        .particles(particles)
        .seed(PlainSwarm.SEED)
        .device(Device.java())
        .stop(Stop.iterations(ITERATIONS))
        .run();
    PlainSwarm plain = new PlainSwarm(PlainLoopTest::bowl, box, particles, ITERATIONS);
    plainRun.accept(plain);
    assertSame(plain, seen);
  }

  static void assertSame(PlainSwarm plain, List<double[]> seen) {
    assertEquals(plain.evaluated.size(), seen.size());
    for (int k = 0; k < seen.size(); k++) {
      assertArrayEquals(
          plain.evaluated.get(k),
          seen.get(k),
          1e-8,
          "point " + k + " of " + plain.size + " particles");
    }
  }

  static Algorithm example(String name) {
    return Algorithm.read(Path.of("examples/algorithms", name + ".toml"));
  }

  private static double velocity(PlainSwarm s, double w, double c) {
    return w * s.v + c * s.rand(0) * (s.p - s.x) + c * s.rand(1) * (s.g - s.x);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clamp", "reflect", "redraw", "rebound", "hold"})
  void theStandardSwarmAtEveryWall(String wall) {
    assertAsPlain(
        Algorithm.of("mine", PSO.wall(wall)),
        2,
        wall,
        false,
        s -> {
          s.v = velocity(s, 0.9, 2.5);
          s.x += s.v;
        });
  }

  @Test
  void aRefusedMoveKeepsThePositionButNotTheVelocity() {
    assertAsPlain(
        Algorithm.of("mine", PSO.accept("better")).with("c", 1.2),
        2,
        "reflect",
        true,
        s -> {
          s.v = velocity(s, 0.9, 1.2);
          s.x += s.v;
        });
  }

  @Test
  void bareBones() {
    assertAsPlain(
        example("bare-bones"),
        3,
        "reflect",
        false,
        s -> s.x = s.rand(0) < 0.5 ? s.p : (s.p + s.g) / 2 + Math.abs(s.p - s.g) * s.normal(1));
  }

  @Test
  void chaoticInertia() {
    assertAsPlain(
        example("chaotic-inertia"),
        2,
        "reflect",
        false,
        s -> {
          double w = 0.5 * (1 - s.elapsed()) + 0.4 * s.chaos(s.t - 1);
          double most = 0.2 * (s.upper - s.lower);
          s.v = Math.max(-most, Math.min(velocity(s, w, 2), most));
          s.x += s.v;
        });
  }

  @Test
  void differentialEvolution() {
    assertAsPlain(
        example("de-rand-1-bin"),
        1,
        "reflect",
        true,
        s -> {
          int[] r = s.others(3);
          if (s.j == (int) (s.particleRand(3) * s.dimension) || s.rand(0) < 0.9) {
            s.x = s.xs[r[0]][s.j] + 0.5 * (s.xs[r[1]][s.j] - s.xs[r[2]][s.j]);
          }
        });
  }

  @Test
  void greyWolf() {
    assertAsPlain(
        example("grey-wolf"),
        6,
        "clamp",
        false,
        s -> {
          double a = 2 - 2 * s.elapsed();
          double sum = 0;
          for (int k = 0; k < 3; k++) {
            double wolf = s.ps[s.ranked().get(k)][s.j];
            sum +=
                wolf - a * (2 * s.rand(2 * k) - 1) * Math.abs(2 * s.rand(2 * k + 1) * wolf - s.x);
          }
          s.x = sum / 3;
        });
  }

  @Test
  void quantumBehavedSwarm() {
    assertAsPlain(
        example("qpso"),
        3,
        "reflect",
        false,
        s -> {
          double reach =
              (1 - 0.5 * s.elapsed()) * Math.abs(s.mean(s.ps) - s.x) * -Math.log(1 - s.rand(2));
          s.x = s.rand(0) * s.p + (1 - s.rand(0)) * s.g + (s.rand(1) < 0.5 ? -reach : reach);
        });
  }

  @Test
  void levyFlights(@TempDir Path folder) throws IOException {
    String text =
        """
        name = "levy-pso"
        particles = 40
        accept = "always"
        wall = "reflect"

        [settings]
        c = 1.5

        [iteration]
        w = "0.9 - 0.5 * t / T"

        [particle]
        jump = "chaos() < 0.1"

        [step]
        v = "w*v + c*rand()*(p - x) + c*rand()*(g - x)"
        x = "if(jump, g + 0.01*(upper - lower)*levy(1.5), x + v)"
        """;
    assertAsPlain(
        Algorithm.read(Files.writeString(folder.resolve("levy.toml"), text)),
        6,
        "reflect",
        false,
        s -> {
          s.v = velocity(s, 0.9 - 0.5 * s.elapsed(), 1.5);
          double flight = SIGMA * s.normal(2) / Math.pow(Math.abs(s.normal(4)), 1 / 1.5);
          boolean jump = s.chaos((s.t - 1) * s.size + s.i) < 0.1;
          s.x = jump ? s.g + 0.01 * (s.upper - s.lower) * flight : s.x + s.v;
        });
  }

  @Test
  void valuesRanksAndCounts() {
    Rule rule =
        Rule.step("x = x + (share - rival)*(p[ranked(N)] - p[above]) + jolt*j/n + i/N - rank[a]/N")
            .iteration("jolt = rand() - (fmean - fbest)/(1 + fworst)")
            .particle(
                "a = other()",
                "share = f/(1 + fworst)",
                "rival = f[a]/(1 + fworst)",
                "above = ranked(max(rank - 1, 1))");
    assertAsPlain(
        Algorithm.of("mine", rule),
        0,
        "reflect",
        false,
        s -> {
          DoubleSummaryStatistics f = Arrays.stream(s.fs).summaryStatistics();
          double scale = 1 + f.getMax();
          double jolt = s.iterationRand() - (f.getAverage() - f.getMin()) / scale;
          int a = s.others(1)[0];
          List<Integer> order = s.ranked();
          int above = order.get(Math.max(order.indexOf(s.i) - 1, 0));
          double gap = s.ps[order.get(s.size - 1)][s.j] - s.ps[above][s.j];
          s.x += (s.fs[s.i] - s.fs[a]) / scale * gap + jolt * (s.j + 1) / s.dimension;
          s.x += (double) (s.i - order.indexOf(a)) / s.size;
        });
  }

  @Test
  void otherParticlesAndMeansAreAsBeforeTheIteration() {
    Rule rule =
        Rule.step(
                "v = 0.5*v + rand()*(g - x)",
                "m = 0.5*m + x",
                "x = x + v",
                "x = x + 0.3*(v[next] - v[i] + m[next] - m) + 0.1*(x[next] - mean(x) + x[i])")
            .particle("next = i % N + 1")
            .memory("m");
    assertAsPlain(
        Algorithm.of("mine", rule),
        1,
        "reflect",
        false,
        s -> {
          int next = (s.i + 1) % s.size;
          s.v = 0.5 * s.v + s.rand(0) * (s.g - s.x);
          s.memory = 0.5 * s.memory + s.x;
          s.x += s.v + 0.3 * (s.vs[next][s.j] - s.vs[s.i][s.j] + s.memories[next][s.j] - s.memory);
          s.x += 0.1 * (s.xs[next][s.j] - s.mean(s.xs) + s.xs[s.i][s.j]);
        });
  }

  @Test
  void anIndexMayDifferForEachCoordinate() {
    Rule rule =
        Rule.step(
            "x = x[randint(1, N)] + 0.5*(p[(i + j) % N + 1] - if(i < N, x[i + 1], 0)) + cauchy()");
    assertAsPlain(
        Algorithm.of("mine", rule),
        2,
        "reflect",
        false,
        s ->
            s.x =
                s.xs[(int) (s.rand(0) * s.size)][s.j]
                    + 0.5 * s.ps[(s.i + s.j + 2) % s.size][s.j]
                    - 0.5 * (s.i + 1 < s.size ? s.xs[s.i + 1][s.j] : 0)
                    + Math.tan(Math.PI * (s.rand(1) - 0.5)));
  }

  @Test
  void aTemporaryMayHideABuiltInNameAndEachTermOfALoopDraws() {
    Rule rule =
        Rule.step("p = (p + g)/2", "lower = 0", "x = p + sum(rand()*(p[k] - p) for k in 1:3)");
    assertAsPlain(
        Algorithm.of("mine", rule),
        3,
        "reflect",
        false,
        s -> {
          double centre = (s.p + s.g) / 2;
          s.x = centre;
          for (int k = 0; k < 3; k++) {
            s.x += s.rand(k) * (s.ps[k][s.j] - centre);
          }
        });
  }
}
