package io.chaoswarm.method.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.StageReport;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.engine.opencl.Traffic;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class CooperativeCoevolutionTest {
  /** Groups of shuffled variables, each a quadratic in their running sums, and a sphere beside. */
  private static final class Grouped {
    final Set<List<Integer>> groups = new HashSet<>();
    private final List<Integer> order = new ArrayList<>();
    private final int[] sizes;
    private final double[] weights;
    private final double[] optimum;
    private final Bounds box;

    Grouped(long seed, int dimension, double decades, int... sizes) {
      Random random = new Random(seed);
      this.sizes = sizes;
      IntStream.range(0, dimension).forEach(order::add);
      Collections.shuffle(order, random);
      weights = random.doubles(sizes.length).map(u -> Math.pow(10, decades * u)).toArray();
      double[] lower = random.doubles(dimension, -500, 500).toArray();
      box =
          Bounds.of(
              lower, Arrays.stream(lower).map(low -> low + random.nextDouble(5, 20)).toArray());
      optimum =
          IntStream.range(0, dimension).mapToDouble(d -> box.at(d, random.nextDouble())).toArray();
      int first = 0;
      for (int size : sizes) {
        groups.add(order.subList(first, first + size).stream().sorted().toList());
        first += size;
      }
    }

    private double value(double[] x) {
      double value = 0;
      int place = 0;
      for (int group = 0; place < x.length; group++) {
        double sum = 0;
        for (int k = 0; k < (group < sizes.length ? sizes[group] : 1); k++, place++) {
          sum += x[order.get(place)] - optimum[order.get(place)];
          value += (group < sizes.length ? weights[group] : 1) * sum * sum;
        }
      }
      return value;
    }

    Optimizer optimizer(Algorithm algorithm, DoubleUnaryOperator told) {
      return Trials.optimizer(Problem.minimize(x -> told.applyAsDouble(value(x)), box), algorithm);
    }

    Optimizer optimizer() {
      return optimizer(Algorithm.auto(), value -> value);
    }
  }

  @Property(tries = 20, seed = "1")
  void itFindsTheGroupsWhateverTheOrderAndTheBox(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int size,
      @ForAll @IntRange(max = 200) int others) {
    Grouped problem = new Grouped(seed, 3 * size + 3 + others, 2, size, 3, 2 * size);
    Result result = problem.optimizer().stop(Stop.evaluations(12_000)).run();
    assertEquals(problem.groups, Set.copyOf(result.groups()));
  }

  @Test
  void itFindsThemInValuesThatAProgramPrintsWithTwelveDigits() {
    Grouped problem = new Grouped(1, 160, 0, 10, 20, 30);
    MathContext printed = new MathContext(12);
    Optimizer optimizer =
        problem.optimizer(Algorithm.auto(), value -> new BigDecimal(value, printed).doubleValue());
    assertEquals(
        problem.groups, Set.copyOf(optimizer.stop(Stop.evaluations(30_000)).run().groups()));
  }

  @Test
  void lightGroupsAreFoundAndSolvedOnceTheHeavyOnesNoLongerHideThem() {
    Grouped problem = new Grouped(3, 160, 14, 20, 20, 20, 20, 40, 40);
    Result result = problem.optimizer().stop(Stop.evaluations(600_000).or(Stop.target(1e-6))).run();
    assertEquals(StopReason.TARGET, result.stopReason());
    assertEquals(problem.groups, Set.copyOf(result.groups()));
  }

  @Test
  void aSeparableProblemHasNone() {
    Optimizer optimizer = Trials.optimizer(Trials.benchmark("rastrigin", 200), Algorithm.auto());
    assertEquals(List.of(), optimizer.stop(Stop.evaluations(10_000)).run().groups());
  }

  @Test
  void inAFewVariablesThatAllInteractItStopsAfterLooking() {
    Optimizer optimizer = Trials.optimizer(Trials.rotatedEllipsoid(10, 1e3), Algorithm.auto());
    Result result = optimizer.stop(Stop.evaluations(10_000)).run();
    assertEquals(List.of(IntStream.range(0, 10).boxed().toList()), result.groups());
    StageReport stage = result.stages().get(result.stages().size() - 1);
    assertEquals("groups", stage.name());
    assertTrue(stage.evaluations() < 10 * 10, stage.toString());
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "20, 40", "160, 2", "160, 150"})
  void aResumedRunEndsAsAnUnbrokenOne(int dimension, int iterations, @TempDir Path folder) {
    Optimizer optimizer =
        new Grouped(1, dimension, 12, 6, dimension / 4, dimension / 4)
            .optimizer()
            .stop(Stop.iterations(250));
    Path file = folder.resolve("run.ckpt");
    optimizer.stop(Stop.iterations(iterations)).checkpoint(file).run();
    Result resumed = optimizer.resume(file).run();
    Result unbroken = optimizer.run();
    assertEquals(unbroken.best(), resumed.best());
    assertEquals(unbroken.groups(), resumed.groups());
    assertEquals(unbroken.stages().toString(), resumed.stages().toString());
  }

  private static Problem twoGroups(int n) {
    return Problem.minimize(
        "sum(x[i] - 1 for i in 1:30)^2 + 9*sum(x[i] + 1 for i in 31:50)^2 + sum((x[i] - 2)^2 for i"
            + " in 1:n)",
        Bounds.cube(n, -5, 5));
  }

  @Test
  void aDeviceGivesTheSameBits() {
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(twoGroups(160), Algorithm.auto(), 64, 40, 1),
        Engine.OPENCL_SPLIT.state(twoGroups(160), Algorithm.auto(), 64, 40, 2));
  }

  @Test
  void itKeepsADeviceBusy() {
    Needs.openCl();
    Optimizer optimizer =
        Optimizer.of(twoGroups(1000))
            .device(Device.opencl())
            .particles(4096)
            .seed(1)
            .stop(Stop.evaluations(150_000));
    Traffic traffic = Traffic.during(optimizer::run);
    assertTrue(150_000 / traffic.waits >= 500, traffic.waits + " waits");
    assertTrue(traffic.bytesToDevice < 0.05 * 150_000 * 8000, traffic.bytesToDevice + " bytes");
  }

  @Test
  void aSharedRoundCostsOneWait() {
    Needs.openCl();
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("lsgo:8:1").problem())
            .device(Device.opencl())
            .seed(1)
            .stop(Stop.iterations(400));
    // The device's probe is left out, which is part of the start.
    try (Run run = optimizer.start()) {
      long waits = Traffic.during(() -> IntStream.range(0, 400).forEach(k -> run.step())).waits;
      // Two rounds an iteration, and now and then a third for a line search.
      assertTrue(waits <= 2.3 * 400, waits + " waits");
    }
  }
}
