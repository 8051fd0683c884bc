package io.chaoswarm.engine.rule;

import static io.chaoswarm.engine.rule.PlainLoopTest.assertAsPlain;
import static io.chaoswarm.engine.rule.PlainLoopTest.example;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each rule file of a published method makes the points that its paper's equations do in plain
 * Java.
 */
class PublishedRulesTest {
  private static double clamp(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theFullyInformedSwarm(int reach) {
    assertAsPlain(
        example("fips").with("reach", reach),
        0,
        "reflect",
        false,
        s -> {
          double pull = 0;
          for (int k = 1; k <= reach; k++) {
            pull += s.loopRand(0, k - 1, s.j) * (s.ps[(s.i + k) % s.size][s.j] - s.x);
            pull += s.loopRand(1, k - 1, s.j) * (s.ps[Math.floorMod(s.i - k, s.size)][s.j] - s.x);
          }
          s.v = 0.7298 * (s.v + 4.1 / (2 * reach) * pull);
          s.x += s.v;
        });
  }

  @Test
  void hpsoTvac() {
    assertAsPlain(
        example("hpso-tvac"),
        3,
        "reflect",
        false,
        s -> {
          double most = (s.upper - s.lower) / 2;
          s.v =
              (2.5 - 2 * s.spent()) * s.rand(0) * (s.p - s.x)
                  + (0.5 + 2 * s.spent()) * s.rand(1) * (s.g - s.x);
          s.v = clamp(s.v == 0 ? (2 * s.rand(2) - 1) * (1 - 0.9 * s.spent()) * most : s.v, most);
          s.x += s.v;
        });
  }

  @Test
  void theWhaleOptimiser() {
    assertAsPlain(
        example("whale"),
        0,
        "clamp",
        false,
        s -> {
          double a = (2 - 2 * s.spent()) * (2 * s.particleRand(0) - 1);
          double l = 2 * s.particleRand(2) - 1;
          double prey = Math.abs(a) < 1 ? s.g : s.xs[(int) (s.particleRand(4) * s.size)][s.j];
          s.x =
              s.particleRand(3) < 0.5
                  ? prey - a * Math.abs(2 * s.particleRand(1) * prey - s.x)
                  : Math.abs(s.g - s.x) * Math.exp(l) * Math.cos(2 * Math.PI * l) + s.g;
        });
  }

  @Test
  void teachingAndLearning() {
    Consumer<PlainSwarm> teach =
        s ->
            s.x +=
                s.rand(0)
                    * (s.xs[s.rankedNow().get(0)][s.j]
                        - (s.particleRand(0) < 0.5 ? 1 : 2) * s.mean(s.xs));
    Consumer<PlainSwarm> learn =
        s -> {
          int other = s.others(1)[0];
          s.x +=
              s.rand(0)
                  * (s.rankNow() < s.rankedNow().indexOf(other) ? 1 : -1)
                  * (s.x - s.xs[other][s.j]);
        };
    Consumer<PlainSwarm> run =
        plain -> {
          plain.scatter();
          plain.repeat(
              () -> List.of(teach, learn).forEach(step -> plain.phase(step, 1, "clamp", true)));
        };
    assertAsPlain(example("tlbo"), run);
  }

  @Test
  void theBinarySwarm() {
    assertAsPlain(
        example("binary-pso"),
        plain -> {
          plain.phase(s -> s.x = s.rand(0) < 0.5 ? s.upper : s.lower, 1, "clamp", false);
          Consumer<PlainSwarm> step =
              s -> {
                DoubleUnaryOperator bit = value -> value == s.upper ? 1 : 0;
                double own = bit.applyAsDouble(s.x);
                s.v =
                    clamp(
                        s.v
                            + 2 * s.rand(0) * (bit.applyAsDouble(s.p) - own)
                            + 2 * s.rand(1) * (bit.applyAsDouble(s.g) - own),
                        6);
                s.x = s.rand(2) < 1 / (1 + Math.exp(-s.v)) ? s.upper : s.lower;
              };
          plain.repeat(() -> plain.phase(step, 3, "hold", false));
        });
  }

  /** Above 100 variables, some particles sit an iteration out. */
  @Test
  void socialLearning() {
    Consumer<PlainSwarm> step =
        s -> {
          double model = s.xs[s.rankedNow().get((int) (s.rand(0) * s.rankNow()))][s.j];
          s.v =
              s.rand(1) * s.v
                  + s.rand(2) * (model - s.x)
                  + 1e-4 * s.dimension * s.rand(3) * (s.mean(s.xs) - s.x);
          s.x += s.v;
        };
    Predicate<PlainSwarm> learns =
        s -> {
          // The paper counts from the worst particle.
          double index = s.size - s.rankNow();
          return index < s.size
              && s.particleRand(0)
                  < Math.pow(
                      1 - (index - 1) / s.size, 0.5 * Math.log(Math.ceil(s.dimension / 100.0)));
        };
    Consumer<PlainSwarm> run =
        plain -> {
          plain.scatter();
          plain.repeat(() -> plain.phase(learns, step, 4, "hold", false));
        };
    assertAsPlain(example("sl-pso"), run);
    PlainLoopTest.assertSamePoints(example("sl-pso"), run, 9, 230, false);
  }

  @Test
  void levelBasedLearning() {
    Consumer<PlainSwarm> step =
        s -> {
          int size = Math.max(2, s.size / 4);
          int higher = Math.min(3, s.rankNow() / size);
          int level = (int) (s.particleRand(0) * higher);
          int one = level * size + (int) (s.particleRand(2) * size);
          int other =
              higher == 1
                  ? (one + 1 + (int) (s.particleRand(4) * (size - 1))) % size
                  : (level + 1 + (int) (s.particleRand(1) * (higher - 1))) % higher * size
                      + (int) (s.particleRand(3) * size);
          assertTrue(one != other && Math.max(one, other) < higher * size);
          List<Integer> ranked = s.rankedNow();
          s.v =
              s.rand(0) * s.v
                  + s.rand(1) * (s.xs[ranked.get(Math.min(one, other))][s.j] - s.x)
                  + 0.4 * s.rand(2) * (s.xs[ranked.get(Math.max(one, other))][s.j] - s.x);
          s.x += s.v;
        };
    assertAsPlain(
        example("llso"),
        plain -> {
          plain.scatter();
          plain.repeat(
              () ->
                  plain.phase(s -> s.rankNow() >= Math.max(2, s.size / 4), step, 3, "hold", false));
        });
  }

  @Test
  void fireflies() {
    assertAsPlain(
        example("firefly"),
        1,
        "clamp",
        false,
        s -> {
          double diagonal =
              IntStream.range(0, s.dimension).mapToDouble(d -> Math.pow(s.box.width(d), 2)).sum();
          List<Integer> brighter = s.rankedNow().subList(0, s.rankNow());
          double from = s.x;
          for (int other : brighter) {
            s.x +=
                Math.exp(-Math.pow(s.distance(s.i, other), 2) / diagonal)
                    * (s.xs[other][s.j] - from)
                    / brighter.size();
          }
          s.x += 0.2 * Math.pow(1e-4, s.spent()) * (s.rand(0) - 0.5) * (s.upper - s.lower);
        });
  }

  @Test
  void gravitationalSearch() {
    assertAsPlain(
        example("gravitational").with("G0", 3),
        1,
        "redraw",
        false,
        s -> {
          DoubleSummaryStatistics f = Arrays.stream(s.fs).summaryStatistics();
          double[] masses =
              Arrays.stream(s.fs)
                  .map(value -> (value - f.getMax()) / (f.getMin() - f.getMax()))
                  .toArray();
          double force = 0;
          for (int k = 0; k < Math.max(1, Math.round(s.size * (1 - 0.98 * s.spent()))); k++) {
            int other = s.rankedNow().get(k);
            force +=
                s.loopRand(0, k, s.j)
                    * masses[other]
                    / Arrays.stream(masses).sum()
                    * (s.xs[other][s.j] - s.x)
                    / (s.distance(s.i, other) + 1e-16);
          }
          s.v = s.rand(0) * s.v + 3 * Math.exp(-20 * s.spent()) * force;
          s.x += s.v;
        });
  }

  @Test
  void aChaoticSwarmWithAnOppositionBasedStart() {
    assertAsPlain(
        example("chaotic-opposition"),
        plain -> {
          double[][] start = plain.chaoticRows();
          plain.phase(
              s -> s.x = s.lower + start[s.i][s.j] * (s.upper - s.lower), 0, "clamp", false);
          plain.repeat(
              () -> {
                plain.phase(s -> s.t == 1, s -> s.x = s.lower + s.upper - s.x, 0, "reflect", true);
                double[][] r1 = plain.chaoticRows();
                double[][] r2 = plain.chaoticRows();
                plain.phase(
                    s -> {
                      s.v =
                          (0.9 - 0.5 * s.spent()) * s.v
                              + 1.5 * r1[s.i][s.j] * (s.p - s.x)
                              + 1.5 * r2[s.i][s.j] * (s.g - s.x);
                      s.x += s.v;
                    },
                    0,
                    "reflect",
                    false);
              });
        });
  }

  /** Too few points are evaluated to fill the archive. */
  @Test
  void aSwarmForSeveralObjectives() {
    List<double[]> seen = new ArrayList<>();
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", -3, 2).size(4))
            .minimize("sum((x[i] - 1)^2 for i in 1:4)")
            .minimize("sum((x[i] + 1)^2 for i in 1:4)")
            .build();
    Optimizer.of(problem)
        .algorithm(example("crowding-mopso"))
        .particles(9)
        .seed(PlainSwarm.SEED)
        .device(Device.java())
        .stop(Stop.iterations(PlainLoopTest.ITERATIONS))
        .withPositions()
        .listener(progress -> seen.addAll(List.of(progress.positions())))
        .run();
    PlainMopso plain = new PlainMopso(problem.bounds());
    plain.run(
        s -> {
          double rate = Math.pow(1 - s.spent(), 5);
          s.v =
              0.4 * s.v
                  + 1.5 * s.rand(0) * (s.p - s.x)
                  + 1.5 * s.rand(1) * (plain.guide()[s.j] - s.x);
          boolean mutates =
              s.particleRand(2) < rate && (int) (s.particleRand(3) * s.dimension) == s.j;
          s.x += s.v + (mutates ? rate * (2 * s.rand(2) - 1) * (s.upper - s.lower) : 0);
        },
        3,
        "rebound",
        false);
    PlainLoopTest.assertSame(plain, seen);
  }

  private static final class PlainMopso extends PlainSwarm {
    PlainMopso(Bounds box) {
      super(x -> 0, box, 9, PlainLoopTest.ITERATIONS);
      leader = new double[dimension];
    }

    private static double objective(int which, double[] x) {
      return Arrays.stream(x).map(each -> Math.pow(each + 2 * which - 1, 2)).sum();
    }

    private static boolean isAnyLower(double[] a, double[] b) {
      return objective(0, a) < objective(0, b) || objective(1, a) < objective(1, b);
    }

    @Override
    void evaluate(double[][] points, boolean greedy) {
      evaluated.addAll(List.of(points));
      xs = points;
      Arrays.setAll(ps, k -> ps[k] == null || isAnyLower(points[k], ps[k]) ? points[k] : ps[k]);
    }

    /** The less crowded of two members. */
    double[] guide() {
      List<double[]> front =
          evaluated.stream()
              .filter(
                  one ->
                      evaluated.stream()
                          .noneMatch(other -> isAnyLower(other, one) && !isAnyLower(one, other)))
              .map(point -> Arrays.stream(point).boxed().toList())
              .distinct()
              .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
              .sorted(Comparator.comparingDouble(point -> objective(0, point)))
              .toList();
      int last = front.size() - 1;
      IntToDoubleFunction crowding =
          k ->
              k == 0 || k == last
                  ? Double.POSITIVE_INFINITY
                  : IntStream.of(0, 1)
                      .mapToDouble(
                          m ->
                              (objective(m, front.get(k + 1)) - objective(m, front.get(k - 1)))
                                  / (objective(m, front.get(last)) - objective(m, front.get(0))))
                      .sum();
      List<Integer> order =
          IntStream.rangeClosed(0, last)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> -crowding.applyAsDouble(k)))
              .toList();
      return front.get(
          order.get((int) (Math.min(particleRand(0), particleRand(1)) * front.size())));
    }
  }
}
