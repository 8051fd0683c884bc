package io.chaoswarm.benchmark;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.benchmark.spec.ShiftAndRotation;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchmarkTest {
  private static double value(Benchmark benchmark, double... point) {
    return Engine.PLAIN_JAVA.evaluate(benchmark.problem(), List.of(point)).get(0).value();
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN_JAVA", "OPENCL"})
  void agreesWithOtherLibraries(Engine engine) throws IOException {
    int checked = 0;
    for (String line : Files.readAllLines(Needs.shared("reference/classic/single_objective.csv"))) {
      String[] cells = line.split(",");
      String name = cells[0].toLowerCase(Locale.ROOT).replace("schwefel226", "schwefel");
      // One size is enough for OpenCL, where each needs a build.
      if (Benchmark.names().contains(name)
          && (engine == Engine.PLAIN_JAVA || cells[1].equals("30"))) {
        double[] point =
            Arrays.stream(cells[4].split(" ")).mapToDouble(Double::parseDouble).toArray();
        double expected = Double.parseDouble(cells[5]);
        double actual =
            engine
                .evaluate(Benchmark.named(name).dimension(point.length).problem(), List.of(point))
                .get(0)
                .value();
        assertEquals(
            expected,
            actual,
            (name.equals("schwefel") ? 1e-8 : 1e-11) * Math.max(1, Math.abs(expected)),
            line);
        checked++;
      }
    }
    assertTrue(checked >= 30, "only " + checked);
  }

  @Test
  void hasTheTextbookValues() {
    assertEquals(3, value(Benchmark.named("goldstein-price"), 0, -1));
    assertEquals(84, value(Benchmark.named("goldstein-price"), 1.8, 0.2), 1e-9);
    assertEquals(-30, value(Benchmark.named("step"), -5.1, -5.1, -5.1, -5.1, -5.1));
    assertEquals(0, value(Benchmark.named("schaffer"), 0, 0));
    assertEquals(0.009716, value(Benchmark.named("schaffer"), 3.1385, 0), 1e-6);
    assertEquals(0, value(Benchmark.named("ackley"), new double[30]));
  }

  @ParameterizedTest
  @CsvSource({
    "sphere,100,0,0,0",
    "rosenbrock,30,1,1,0",
    "rastrigin,5.12,0,0,0",
    "griewank,600,0,0,0",
    "ackley,32.768,0,0,0",
    "goldstein-price,2,0,-1,3",
    "schaffer,4,0,0,0"
  })
  void shiftAndRotationKeepTheLeastValue(
      String name, double halfWidth, double x, double y, double least) {
    double[] moved =
        ShiftAndRotation.shifted(new double[] {x, y}, Box.cube(2, -halfWidth, halfWidth), 5);
    Benchmark plane = Benchmark.named(name).dimension(2);
    assertEquals(least, value(plane.shift(5), moved));
    assertEquals(least, value(plane.shift(5).rotate(6), moved));
    assertEquals(least, value(plane.rotate(6), x, y));
    assertTrue(value(plane.shift(5), x, y) > least);
  }

  @Property(seed = "1", tries = 50)
  void aShiftStaysWithinItsLimit(@ForAll long seed) {
    double[] moved = ShiftAndRotation.shifted(new double[200], Box.cube(200, -10, 10), seed);
    assertTrue(Arrays.stream(moved).allMatch(x -> Math.abs(x) <= 4));
    assertTrue(
        Arrays.stream(moved).anyMatch(x -> x > 3) && Arrays.stream(moved).anyMatch(x -> x < -3));
    assertTrue(
        Arrays.stream(ShiftAndRotation.shifted(new double[200], Box.cube(200, 0, 10), seed))
            .allMatch(x -> x >= 0));
  }

  @Property(seed = "1", tries = 20)
  void aRotationKeepsLengthsButMixesCoordinates(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 70) int size) {
    double[] point = new SplittableRandom(seed).doubles(size, -5, 5).toArray();
    double squared = Arrays.stream(point).map(x -> x * x).sum();
    assertEquals(
        squared,
        value(Benchmark.named("sphere").dimension(size).rotate(seed), point),
        1e-11 * squared);
    Benchmark rastrigin = Benchmark.named("rastrigin").dimension(size);
    assertNotEquals(value(rastrigin, point), value(rastrigin.rotate(seed), point), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sphere", "rastrigin", "griewank", "ackley"})
  void aMovedFunctionIsThePlainOneOfTheMovedPoint(String name) {
    Benchmark plain = Benchmark.named(name).dimension(5).bounds(-9, 9);
    double[] point = {1, -2, 3, 7, -5};
    double[] centre = ShiftAndRotation.shifted(new double[5], Box.cube(5, -9, 9), 1);
    double[] matrix = ShiftAndRotation.rotation(5, 2).entries();
    double[] moved =
        IntStream.range(0, 5)
            .mapToDouble(
                i ->
                    IntStream.range(0, 5)
                        .mapToDouble(j -> matrix[5 * i + j] * (point[j] - centre[j]))
                        .sum())
            .toArray();
    assertEquals(value(plain, moved), value(plain.shift(1).rotate(2), point), 1e-11);
  }

  @Test
  void refusesWhatMakesNoSense() {
    assertRefused(() -> Benchmark.named("rastrign"), "did you mean 'rastrigin'");
    assertRefused(() -> Benchmark.named("schwefel").shift(1), "cannot be shifted");
    assertRefused(() -> Benchmark.named("step").rotate(1), "rotated");
    assertRefused(() -> Benchmark.named("schaffer").dimension(3), "exactly 2", "not 3");
    assertRefused(() -> Benchmark.named("rosenbrock").dimension(1), "at least 2");
    assertRefused(() -> Benchmark.named("sphere").dimension(1).rotate(1).problem(), "from 2");
    assertRefused(() -> Benchmark.named("rosenbrock").bounds(5, 9).shift(1).problem(), "outside");
  }
}
