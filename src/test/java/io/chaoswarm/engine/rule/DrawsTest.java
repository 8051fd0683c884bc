package io.chaoswarm.engine.rule;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Needs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The draws of rules, against samples that the JDK's generator gives. */
class DrawsTest {
  private static final int PARTICLES = 250;
  private static final int DIMENSION = 8;
  private static final int ITERATIONS = 10;

  /** What the one rule of this test can show, so that single precision needs only one kernel. */
  private static final List<String> SHOWN =
      List.of("first", "second", "third", "own", "own_too", "gauss", "heavy", "flight", "die");

  private static final Rule RULE =
      Rule.step(
              "first = rand()",
              "second = rand()",
              "third = rand()",
              "gauss = normal()",
              "heavy = cauchy()",
              "flight = levy(beta)",
              "die = randint(-2, 3)",
              IntStream.range(0, SHOWN.size())
                  .mapToObj(k -> "if(shown == " + k + ", " + SHOWN.get(k) + ", 0)")
                  .collect(Collectors.joining(" + ", "x = ", "")))
          .particle("own = rand()", "own_too = rand()")
          .with("beta", 1.5);

  /** The positions, by iteration, then particle, then coordinate. */
  private static double[] sample(Rule rule, Precision precision, int particles, int iterations) {
    DoubleStream.Builder all = DoubleStream.builder();
    Strategy watch =
        (swarm, now) -> {
          swarm.update(rule.wall("clamp"));
          Arrays.stream(swarm.positions(IntStream.range(0, particles).toArray()))
              .flatMapToDouble(Arrays::stream)
              .forEach(all);
        };
    if (precision == Precision.SINGLE) {
      Needs.openCl();
    }
    Optimizer.of(Problem.minimize("x[1]", Bounds.cube(DIMENSION, -1e6, 1e6)))
        .algorithm(Algorithm.builder("watch", setup -> watch).build())
        .particles(particles)
        .precision(precision)
        .device(precision == Precision.SINGLE ? Device.opencl() : Device.java())
        .seed(1)
        .stop(Stop.iterations(iterations))
        .run();
    return all.build().toArray();
  }

  private static double[] sample(Rule rule, String name, Precision precision) {
    return sample(rule.with("shown", SHOWN.indexOf(name)), precision, PARTICLES, ITERATIONS);
  }

  private static double[] everyNth(int stride, double[] numbers) {
    return IntStream.range(0, numbers.length / stride)
        .mapToDouble(k -> numbers[k * stride])
        .toArray();
  }

  /** Kolmogorov and Smirnov's test of two samples, at a level of about 1e-4. */
  private static void assertDistributed(double[] sample, ToDoubleFunction<Random> reference) {
    Random random = new Random(1);
    double[] theirs =
        DoubleStream.generate(() -> reference.applyAsDouble(random))
            .limit(100_000)
            .sorted()
            .toArray();
    double[] ours = Arrays.stream(sample).sorted().toArray();
    double distance = 0;
    int below = 0;
    for (int k = 0; k < ours.length; k++) {
      while (below < theirs.length && theirs[below] <= ours[k]) {
        below++;
      }
      if (k + 1 == ours.length || ours[k + 1] > ours[k]) {
        double gap = (k + 1.0) / ours.length - (double) below / theirs.length;
        distance = Math.max(distance, Math.abs(gap));
      }
    }
    double limit = 2.2 * Math.sqrt(1.0 / ours.length + 1.0 / theirs.length);
    assertTrue(distance < limit, distance + " is not below " + limit);
  }

  /** Uniform pairs fill a grid of 8 by 8 evenly. A chi-square of 63 degrees is rarely above 115. */
  private static void assertIndependent(double[] first, double[] second, int lag) {
    int pairs = first.length - lag;
    int[] counts = new int[64];
    for (int k = 0; k < pairs; k++) {
      counts[(int) (8 * first[k]) * 8 + (int) (8 * second[k + lag])]++;
    }
    double due = pairs / 64.0;
    double chiSquare = Arrays.stream(counts).mapToDouble(n -> (n - due) * (n - due) / due).sum();
    assertTrue(chiSquare < 115, "chi-square " + chiSquare + " at a lag of " + lag);
  }

  @ParameterizedTest
  @EnumSource
  void theStepsDrawsAreUniformAndIndependent(Precision precision) {
    assertUniformAndIndependent(RULE, 3, precision);
  }

  @Test
  void soAreTheHalvesOfAWordThatServesOnlyTwo() {
    assertUniformAndIndependent(
        Rule.step("x = if(shown == 0, rand(), rand())"), 2, Precision.DOUBLE);
  }

  private static void assertUniformAndIndependent(Rule rule, int places, Precision precision) {
    List<double[]> earlier = new ArrayList<>();
    for (String name : SHOWN.subList(0, places)) {
      double[] draws = sample(rule, name, precision);
      assertTrue(Arrays.stream(draws).allMatch(u -> u >= 0 && u < 1));
      assertDistributed(draws, Random::nextDouble);
      for (int lag : new int[] {1, 2, DIMENSION, DIMENSION * PARTICLES}) {
        assertIndependent(draws, draws, lag);
      }
      for (double[] other : earlier) {
        assertIndependent(draws, other, 0);
        assertIndependent(draws, other, 1);
      }
      earlier.add(draws);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aParticlesDrawServesAllItsCoordinates(Precision precision) {
    double[] all = sample(RULE, "own", precision);
    assertTrue(IntStream.range(0, all.length).allMatch(k -> all[k] == all[k - k % DIMENSION]));
    double[] draws = everyNth(DIMENSION, all);
    assertDistributed(draws, Random::nextDouble);
    assertIndependent(draws, draws, 1);
    assertIndependent(draws, draws, PARTICLES);
    for (String other : List.of("own_too", "first")) {
      assertIndependent(draws, everyNth(DIMENSION, sample(RULE, other, precision)), 0);
    }
  }

  @Test
  void anIterationsDrawServesAllParticles() {
    Rule rule = Rule.step("x = if(j == 1, a, b)").iteration("a = rand()", "b = rand()");
    double[] all = sample(rule, Precision.DOUBLE, 2, 1500);
    double[] draws = everyNth(2 * DIMENSION, all);
    assertTrue(IntStream.range(0, 1500).allMatch(t -> draws[t] == all[(2 * t + 1) * DIMENSION]));
    assertDistributed(draws, Random::nextDouble);
    assertIndependent(draws, draws, 1);
    assertIndependent(
        draws, everyNth(2 * DIMENSION, Arrays.copyOfRange(all, 1, all.length + 1)), 0);
  }

  @ParameterizedTest
  @EnumSource
  void normalCauchyAndWholeNumbers(Precision precision) {
    assertDistributed(sample(RULE, "gauss", precision), Random::nextGaussian);
    assertDistributed(sample(RULE, "heavy", precision), r -> r.nextGaussian() / r.nextGaussian());
    double[] dice = sample(RULE, "die", precision);
    assertDistributed(dice, r -> r.nextInt(6) - 2);
    assertArrayEquals(
        new double[] {-2, -1, 0, 1, 2, 3}, Arrays.stream(dice).distinct().sorted().toArray());
  }

  /** The scales are Mantegna's formula, with the gamma function's tabulated values. */
  @ParameterizedTest
  @CsvSource({
    "DOUBLE, 0.5, 1.47934",
    "DOUBLE, 1, 1",
    "DOUBLE, 1.5, 0.69657",
    "SINGLE, 1.5, 0.69657"
  })
  void levyStepsHaveMantegnasScale(Precision precision, double beta, double sigma) {
    assertDistributed(
        sample(RULE.with("beta", beta), "flight", precision),
        r ->
            Math.min(
                1e6, sigma * r.nextGaussian() / Math.pow(Math.abs(r.nextGaussian()), 1 / beta)));
  }

  @Test
  void othersAreDistinctAndEveryOrderIsAsLikely() {
    Rule rule = Rule.step("x = 100*a + 10*b + other()").particle("a = other()", "b = other()");
    double[] all = sample(rule, Precision.DOUBLE, 4, 1200);
    for (int particle = 0; particle < 4; particle++) {
      Map<String, Integer> counts = new TreeMap<>();
      for (int t = 0; t < 1200; t++) {
        counts.merge(
            "" + (int) all[(4 * t + particle) * DIMENSION] + (particle + 1), 1, Integer::sum);
      }
      assertEquals(6, counts.size());
      counts.forEach(
          (order, count) -> {
            assertArrayEquals("1234".chars().toArray(), order.chars().sorted().toArray());
            assertEquals(200, count, 52, "four standard deviations");
          });
    }
  }

  @Test
  void aBranchChangesNoOtherDraw() {
    Rule rule = Rule.step("first = if(taken, normal(), 0)", "x = if(j == 1, first, rand())");
    double[] without = sample(rule.with("taken", 0), Precision.DOUBLE, 20, 3);
    double[] with = sample(rule.with("taken", 1), Precision.DOUBLE, 20, 3);
    for (int k = 0; k < with.length; k++) {
      assertEquals(k % DIMENSION != 0, with[k] == without[k]);
    }
  }
}
