package io.chaoswarm.chaos.stream;

import static io.chaoswarm.chaos.stream.ChaosAccess.CHAOS;
import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class MapsTest {
  private static final SplitMix64 RANDOM = new SplitMix64(1, Threefry.Purpose.CHAOS, 0);

  private static Dynamics map(String name) {
    return CHAOS.dynamicsOf(ChaoticMap.named(name));
  }

  static List<String> names() {
    return ChaoticMap.names();
  }

  /**
   * A map of straight pieces has the entropy of their widths, and the cat map the logarithm of its
   * matrix's eigenvalue. Henon's is from the literature, and the rest are means of log |f'| by
   * numpy.
   */
  @ParameterizedTest
  @CsvSource({
    "logistic, 0.6931",
    "chebyshev, 1.3863",
    "tent, 0.6109",
    "bernoulli, 0.6730",
    "piecewise, 1.1935",
    "arnold, 0.9624",
    "henon, 0.4192",
    "sine, 0.689",
    "circle, 0",
    "cubic, 0.662",
    "icmic, 1.659",
    "singer, 0.419",
    "sinusoidal, 0.568"
  })
  void orbitsPartAtTheLyapunovExponent(String name, double exponent) {
    Dynamics map = map(name);
    double gap = 1e-11;
    double sum = 0;
    int counted = 0;
    for (int start = 0; start < 200; start++) {
      double first = map.start().at(RANDOM.at(start, 0));
      double second = map.second() == null ? 0 : map.second().at(RANDOM.at(start, 1));
      double[] x = {first, first + gap};
      double[] y = {second, second};
      for (int step = 0; step < 1100; step++) {
        map.step().apply(x, y, 0, 2);
        double apart = Math.hypot(x[1] - x[0], y[1] - y[0]);
        if (apart == 0 || apart > 0.01) {
          // The pair has merged in rounding, or lies across a jump.
          x[1] = x[0] + gap;
          y[1] = y[0];
          continue;
        }
        sum += step < 100 ? 0 : Math.log(apart / gap);
        counted += step < 100 ? 0 : 1;
        x[1] = x[0] + (x[1] - x[0]) * gap / apart;
        y[1] = y[0] + (y[1] - y[0]) * gap / apart;
      }
    }
    assertEquals(exponent, sum / counted, 0.015);
  }

  @ParameterizedTest
  @CsvSource({
    "logistic, true",
    "chebyshev, true",
    "tent, false",
    "bernoulli, false",
    "piecewise, false",
    "arnold, false",
    "uniform, false"
  })
  void valuesFollowTheInvariantDensity(String name, boolean arcsine) {
    Streams streams = Streams.of(map(name), RANDOM, 50);
    double[] values =
        Stream.generate(streams::next)
            .limit(4000)
            .flatMapToDouble(z -> Arrays.stream(z.clone()))
            .sorted()
            .toArray();
    for (int i = 0; i < values.length; i++) {
      double share = arcsine ? 2 / Math.PI * Math.asin(Math.sqrt(values[i])) : values[i];
      assertEquals((double) i / values.length, share, 0.01);
    }
  }

  @Test
  void noMapDiesOrLeavesTheIntervalInTenMillionSteps() {
    names().parallelStream().forEach(MapsTest::assertLasts);
  }

  private static void assertLasts(String name) {
    int starts = 32;
    int steps = 10_000_000;
    Streams streams = Streams.of(map(name), RANDOM, starts);
    double[] farthest = new double[starts];
    for (int step = 0; step < steps; step++) {
      double[] z = streams.next();
      for (int i = 0; i < starts; i++) {
        farthest[i] = Math.max(farthest[i], Math.abs(z[i] - 0.5));
      }
    }
    assertTrue(Arrays.stream(farthest).allMatch(reach -> reach > 0.45 && reach <= 0.5), name);
    // The map makes the values, and not the guard's random restarts.
    assertTrue(streams.restarts() < (long) starts * steps / 5000, name + " " + streams.restarts());
    List<double[]> last = Stream.generate(() -> streams.next().clone()).limit(5000).toList();
    for (int i = 0; i < starts; i++) {
      int stream = i;
      assertEquals(5000, last.stream().map(z -> z[stream]).distinct().count(), 5, name);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aStreamDependsOnItsNumberAlone(String name) {
    Streams together = Streams.of(map(name), RANDOM, 70);
    Streams alone = Streams.of(map(name), RANDOM, 70);
    for (int step = 0; step < 40_000; step++) {
      double[] z = together.next();
      assertEquals(z[69], alone.next(69));
      assertNotEquals(z[0], z[69]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.5, 0.75, 1, Double.NaN, 0.3454915028125263})
  void theGuardRevivesDeadStarts(double start) {
    Streams streams = new Streams(map("logistic"), RANDOM, 1);
    streams.startFrom(0, new double[] {start}, 0);
    double[] values = DoubleStream.generate(() -> streams.next()[0]).limit(40).toArray();
    assertTrue(Arrays.stream(values).allMatch(z -> z > 0 && z < 1));
    assertTrue(Arrays.stream(values).mapToLong(z -> Math.round(1e6 * z)).distinct().count() > 30);
  }

  @Test
  void theGuardKeepsAMapOfOnesOwnAlive() {
    for (DoubleUnaryOperator frail :
        List.<DoubleUnaryOperator>of(
            z -> 2 * z % 1,
            z -> 4.001 * z * (1 - z),
            z -> (float) (3.99 * z * (1 - z)),
            z -> z < 0.001 ? Double.NaN : 4 * z * (1 - z))) {
      Streams streams = Streams.of(CHAOS.dynamicsOf(ChaoticMap.of("frail", frail)), RANDOM, 1);
      double[] values = DoubleStream.generate(() -> streams.next(0)).limit(100_000).toArray();
      assertTrue(Arrays.stream(values).allMatch(z -> z > 0 && z < 1));
      assertTrue(Arrays.stream(values).skip(90_000).distinct().count() > 100);
    }
  }

  @Test
  void aMapWithoutChaosIsRefused() {
    assertRefused(() -> ChaoticMap.of("still", z -> z), "'still' is not chaotic");
    assertRefused(() -> ChaoticMap.of("flip", z -> 1 - z), "not chaotic");
    assertRefused(() -> ChaoticMap.of("away", z -> z + 1), "not chaotic");
    assertRefused(() -> ChaoticMap.of("tent", z -> 4 * z * (1 - z)), "own name");
    assertRefused(() -> ChaoticMap.named("logistik"), "logistic");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void threadsThatShareStreamsOutGiveTheSameValues(int threads) {
    Streams alone = Streams.of(map("logistic"), RANDOM, 700);
    Streams shared = Streams.of(map("logistic"), RANDOM, 700);
    double[][] rows = new double[200][700];
    try (Workers workers = new Workers(threads)) {
      shared.next(
          200,
          workers,
          (step, first, values) -> System.arraycopy(values, 0, rows[step], first, values.length));
    }
    for (double[] row : rows) {
      assertArrayEquals(alone.next(), row);
    }
    assertArrayEquals(alone.save(), shared.save());
  }
}
