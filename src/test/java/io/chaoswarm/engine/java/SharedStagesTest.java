package io.chaoswarm.engine.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs share compiled stages, so formulas that differ in one detail must not be confused. */
class SharedStagesTest {
  @ParameterizedTest
  @CsvSource({
    "x[1] - x[2], -6",
    "x[2] - x[1], 6",
    "x[1] - x[3], -30",
    "x[1] / x[2], 0.25",
    "x[1] / x[2] - x[1], -1.75",
    "x[1] / x[2] - x[2], -7.75",
    "x[1] - 3, -1",
    "3 - x[1], 1",
    "x[1] - 5, -3",
    "sum(x[i] for i in 1:2), 10",
    "sum(x[i + 1] for i in 1:2), 40",
    "sum(x[2*i - 1] for i in 1:2), 34",
    "sum(x[i] * i for i in 1:2), 18"
  })
  void eachGetsItsOwnValue(String formula, double expected) {
    assertEquals(
        expected,
        Optimizer.of(Problem.minimize(formula, Bounds.cube(3, 0, 40)))
            .device(Device.java())
            .evaluate(new double[][] {{2, 8, 32}})
            .get(0)
            .value());
  }
}
