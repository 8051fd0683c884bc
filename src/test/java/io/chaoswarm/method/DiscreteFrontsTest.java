package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fronts of 0/1 variables, choices and totals, beside the exact ones. */
@Tag("long")
class DiscreteFrontsTest {
  private static Optimizer of(Problem problem, String method) {
    return Optimizer.of(problem)
        .algorithm(Algorithm.named(method))
        .device(Device.java())
        .threads(1)
        .seed(1);
  }

  private static double[][] times(double sign, double[][] points) {
    return Arrays.stream(points)
        .map(point -> new double[] {sign * point[0], sign * point[1]})
        .toArray(double[][]::new);
  }

  /** The exact fronts are from dynamic and linear programming. */
  @ParameterizedTest
  @CsvSource({
    "racks, mo-hybrid, 1, 0.9",
    "racks, nsga2, 1, 0.9",
    "foods, mo-hybrid, -1, 0.9",
    "van, mo-hybrid, 1, 0.99"
  })
  void aPlainRunReachesMostOfTheExactHypervolume(
      String name, String method, double sign, double share) throws IOException {
    double[][] exact =
        times(
            sign,
            Files.readAllLines(Needs.shared("cases/fronts/" + name + "-exact.csv")).stream()
                .skip(1)
                .map(
                    line ->
                        Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                .toArray(double[][]::new));
    double[] corner = new Extent(exact).cornerBeyond();
    Problem problem = Problem.read(Needs.shared("cases/fronts/" + name + ".toml"));
    double reached =
        Indicators.hypervolume(times(sign, of(problem, method).run().frontValues()), corner)
            / Indicators.hypervolume(exact, corner);
    assertTrue(reached >= share, "a share of " + reached);
  }

  /** Only 0 and 2 are efficient values, so the front is that of their number, from 0 to 12. */
  @ParameterizedTest
  @ValueSource(strings = {"mo-hybrid", "nsga2"})
  void integersBesideAContinuousVariableGiveTheWholeFront(String method) {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("k", 0, 3).integer().size(12))
            .variable("a", 0, 1)
            .minimize("sum(if(k[i] == 0, 0, if(k[i] == 2, 1, 3)) for i in 1:12) + floor(4*a)")
            .minimize("sum(if(k[i] == 2, 0, 1) for i in 1:12)")
            .build();
    assertArrayEquals(
        IntStream.rangeClosed(0, 12).mapToObj(twos -> new double[] {twos, 12 - twos}).toArray(),
        of(problem, method).stop(Stop.evaluations(30_000)).run().frontValues());
  }
}
