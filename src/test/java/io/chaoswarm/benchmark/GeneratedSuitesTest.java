package io.chaoswarm.benchmark;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Engine;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The instances of the CEC suites that need no file. */
class GeneratedSuitesTest {
  private static double[] values(Benchmark benchmark, double[]... points) {
    return Engine.PLAIN_JAVA.evaluate(benchmark.problem(), List.of(points)).stream()
        .mapToDouble(Solution::value)
        .toArray();
  }

  /** Stored studies hold values of these instances, so they must never change. */
  @ParameterizedTest
  @CsvSource({
    "lsgo:1:1, 1000, 2.3841544772060608E11",
    "lsgo:6:2, 1234, 338.8975848006654",
    "lsgo:8:1, 1000, 1.6874961401445325E15",
    "lsgo:13:3, 905, 8.2051506619463456E16",
    "lsgo:14:1, 20000, 2.5538978245104416E22",
    "cec2017:20:1, 15, 3468.3580095906814",
    "cec2022:12:4, 5, 4471.187456216833"
  })
  void anInstanceStaysTheSame(String name, int dimension, double atZero) {
    Benchmark benchmark = Benchmark.named(name).dimension(dimension);
    assertEquals(atZero, values(benchmark, new double[dimension])[0], 1e-10 * atZero);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cec2022:1:7", "cec2017:3:2", "cec2017:1:3"})
  void aUnimodalInstanceHasTheSuitesBiasAsItsLeastValue(String name) {
    Benchmark benchmark = Benchmark.named(name).dimension(7);
    Stop stop = Stop.evaluations(20_000);
    Result result =
        Optimizer.of(benchmark.problem()).device(Device.java()).seed(1).stop(stop).run();
    assertEquals(
        100 * Integer.parseInt(name.split(":")[1]) * (name.contains("2022") ? 3 : 1),
        benchmark.leastValue());
    assertEquals(benchmark.leastValue(), result.best().value(), 1e-8);
  }

  /** Two variables interact if moving one changes the effect of moving the other. */
  @ParameterizedTest
  @CsvSource({"lsgo:1:1, 1000, 0", "lsgo:12:2, 1003, 2"})
  void aVariableHasThePartnersOfTheDefinition(String name, int n, int partners) {
    double[][] points = new double[2 * n + 2][n];
    for (int d = 0; d <= n; d++) {
      points[2 * d + 1][500] = 50;
      if (d < n && d != 500) {
        points[2 * d][d] = 50;
        points[2 * d + 1][d] = 50;
      }
    }
    double[] f = values(Benchmark.named(name).dimension(n), points);
    double alone = f[2 * n + 1] - f[2 * n];
    assertEquals(
        partners,
        IntStream.range(0, n)
            .filter(d -> Math.abs(f[2 * d + 1] - f[2 * d] - alone) > 1e-12 * f[0])
            .count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lsgo:16     | 1000    | from 1 to 15",
        "lsgo:4:0    | 1000    | an instance I from 1",
        "lsgo:4:1    | 999     | 1,000 to 1,000,000 variables",
        "lsgo:4      | 2000    | lsgo:4:1 takes more",
        "cec2017:2   | 10      | withdrew",
        "cec2022:1   | 30      | cec2022:1:1 takes other sizes",
        "cec2022:6:1 | 5       | 10 to 1,000 variables"
      })
  void whatDoesNotExistIsRefused(String name, int dimension, String cause) {
    assertRefused(() -> Benchmark.named(name).dimension(dimension).problem(), cause);
  }
}
