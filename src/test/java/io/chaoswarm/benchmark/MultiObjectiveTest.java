package io.chaoswarm.benchmark;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.benchmark.spec.ShiftAndRotation;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class MultiObjectiveTest {
  private static double[] values(Benchmark benchmark, double[] point) {
    return Engine.PLAIN_JAVA.evaluate(benchmark.problem(), List.of(point)).get(0).values();
  }

  @Test
  void zdtAndDtlzMatchPagmo() throws IOException {
    for (Map<String, String> row : Reference.rows("classic/multi_objective.csv")) {
      double[] x = Reference.vector(row.get("x"));
      double[] f = Reference.vector(row.get("f"));
      Reference.assertClose(
          f,
          values(Benchmark.named(row.get("problem")).objectives(f.length).dimension(x.length), x),
          1e-11,
          row);
    }
  }

  @Test
  void theConstrainedProblemsMatchJMetal() throws IOException {
    for (Map<String, String> row : Reference.rows("classic/constrained_multi_objective.csv")) {
      Solution point =
          Engine.PLAIN_JAVA
              .evaluate(
                  Benchmark.named(row.get("problem")).problem(),
                  List.of(Reference.vector(row.get("x"))))
              .get(0);
      Reference.assertClose(Reference.vector(row.get("f")), point.values(), 1e-11, row);
      Reference.assertClose(
          Reference.vector(row.get("c")),
          Arrays.stream(point.constraints()).map(c -> -c).toArray(),
          1e-11,
          row);
      assertEquals(Boolean.parseBoolean(row.get("feasible")), point.feasible());
    }
  }

  /** Each set must lie within the other's spacing. Their DTLZ4 stops short of the edges. */
  @ParameterizedTest
  @CsvSource({
    "zdt1, ZDT1, 1e-4, 0.002",
    "zdt3, ZDT3, 1e-4, 0.002",
    "zdt4, ZDT4, 1e-4, 0.002",
    "dtlz2, DTLZ2.3D, 0.003, 0.01",
    "dtlz3, DTLZ3.3D, 0.003, 0.02",
    "dtlz4, DTLZ4.3D, 0.003, 0.04",
    "dtlz7, DTLZ7.3D, 0.005, 0.04"
  })
  void frontsMatchJMetals(String name, String file, double ourSpacing, double theirSpacing)
      throws IOException {
    Indicators theirs =
        Indicators.of(Reference.points("fronts/" + file + ".csv"), Benchmark.named(name).front());
    assertEquals(0, theirs.gdMean(), ourSpacing);
    assertEquals(0, theirs.igdMean(), theirSpacing);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"zdt2", "zdt6", "dtlz1", "dtlz5", "dtlz6", "srinivas", "tanaka", "osyczka2"})
  void aLongSearchApproachesTheFrontAndNeverPassesIt(String name) {
    double[][] exact = Benchmark.named(name).front();
    double[][] found = Optimizer.of(Benchmark.named(name).problem()).seed(1).run().frontValues();
    Extent extent = new Extent(exact);
    assertEquals(0, Indicators.of(extent.shares(found), extent.shares(exact)).igdMean(), 0.05);
    assertEquals(
        0, Indicators.of(extent.shares(exact), extent.shares(found)).epsilonAdditive(), 0.005);
  }

  @ParameterizedTest
  @CsvSource({
    "zdt1,0,0,1",
    "zdt2,0,0,1",
    "zdt3,0,0,1",
    "zdt4,0,-5,5",
    "zdt6,0,0,1",
    "dtlz1,0.5,0,1",
    "dtlz3,0.5,0,1",
    "dtlz6,0,0,1",
    "dtlz7,0,0,1"
  })
  void aShiftMovesTheBestVariablesAndKeepsTheFront(
      String name, double best, double lower, double upper) {
    Benchmark plain = Benchmark.named(name).objectives(2).dimension(3);
    double[] moved = {
      0.3,
      lower + (upper - lower) * (0.5 + ShiftAndRotation.shareShifted(4, 1)),
      lower + (upper - lower) * (0.5 + ShiftAndRotation.shareShifted(4, 2))
    };
    double[] onFront = values(plain, new double[] {0.3, best, best});
    assertArrayEquals(onFront, values(plain.shift(4), moved), 1e-12);
    assertTrue(values(plain.shift(4), new double[] {0.3, best, best})[1] > onFront[1]);
  }

  @Test
  void refusesWhatMakesNoSense() {
    assertRefused(() -> Benchmark.named("zdt1").objectives(3), "exactly 2 objectives");
    assertRefused(() -> Benchmark.named("sphere").objectives(2), "exactly 1 objective");
    assertRefused(
        () -> Benchmark.named("dtlz2").objectives(9).dimension(4).problem(), "at least as many");
    assertRefused(() -> Benchmark.named("tanaka").shift(1), "cannot be shifted");
    assertRefused(() -> Benchmark.named("dtlz1").rotate(1), "no rotation");
  }
}
