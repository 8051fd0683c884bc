package io.chaoswarm.method.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Problems with a least value of 0, and what a search needs to solve them. */
final class Trials {
  static final double TARGET = 1e-8;

  private static final int SEEDS = 3;

  private Trials() {}

  static Problem benchmark(String name, int dimension) {
    return Benchmark.named(name).dimension(dimension).shift(1).problem();
  }

  /**
   * A quadratic with these curvatures along the axes of the cosine transform, so that no variable
   * can be solved alone. It starts about 3 from its optimum in each, and far from the walls.
   */
  static Problem rotatedQuadratic(int n, IntToDoubleFunction curvature) {
    double[] curvatures = IntStream.range(0, n).mapToDouble(curvature).toArray();
    double[][] axes = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        axes[i][k] = Math.sqrt(2.0 / n) * StrictMath.cos(Math.PI / n * (i + 0.5) * (k + 0.5));
      }
    }
    Code value =
        Code.function(
            x -> {
              double sum = 0;
              for (int i = 0; i < n; i++) {
                double along = Algebra.dot(axes[i], x);
                sum += curvatures[i] * along * along;
              }
              return sum;
            });
    return Problem.builder()
        .variable(Variable.of("x", -100, 100).size(n))
        .minimize(value)
        .start(IntStream.range(0, n).mapToDouble(k -> 3).toArray())
        .build();
  }

  static Problem rotatedEllipsoid(int n, double condition) {
    return rotatedQuadratic(n, i -> StrictMath.pow(condition, i / (n - 1.0)));
  }

  static Optimizer optimizer(Problem problem, Algorithm algorithm) {
    return Optimizer.of(problem).algorithm(algorithm).device(Device.java()).threads(1).seed(1);
  }

  /** The median over some seeds of the evaluations until the target; the budget for a failure. */
  static long medianCost(Optimizer optimizer, long budget) {
    Stop stop = Stop.evaluations(budget).or(Stop.target(TARGET));
    return LongStream.rangeClosed(1, SEEDS)
        .map(seed -> optimizer.seed(seed).stop(stop).run().evaluations())
        .sorted()
        .toArray()[SEEDS / 2];
  }

  static void assertSolvedWithin(long budget, Optimizer optimizer) {
    assertTrue(medianCost(optimizer, budget) < budget, "most runs need over " + budget);
  }

  static void assertUnsolvedWithin(long budget, Optimizer optimizer) {
    assertEquals(budget, medianCost(optimizer, budget));
  }

  /** The evaluations of each iteration after the first population. */
  static List<Long> batches(Optimizer optimizer, long budget) {
    List<Long> sizes = new ArrayList<>();
    try (Run run = optimizer.stop(Stop.evaluations(2 * budget)).start()) {
      run.step();
      for (long before = run.progress().evaluations(); before < budget; ) {
        run.step();
        sizes.add(run.progress().evaluations() - before);
        before = run.progress().evaluations();
      }
    }
    return sizes;
  }

  /** The method auto with one of its stages alone. */
  static Algorithm autoWithOnly(String stage) {
    Algorithm auto = Algorithm.auto();
    for (String key : auto.settings().keySet()) {
      auto = auto.with(key, key.equals(stage));
    }
    return auto;
  }
}
