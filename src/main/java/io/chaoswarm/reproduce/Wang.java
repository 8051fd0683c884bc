package io.chaoswarm.reproduce;

import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import java.util.ArrayList;
import java.util.List;

/** Table 2 of the paper of {@code arnold-pso}. */
final class Wang {
  private Wang() {}

  static Paper paper() {
    List<Claim> claims = new ArrayList<>();
    claims.addAll(claims("Sphere", 100, 2.8839e-6, 1e-4, 100));
    claims.addAll(claims("Rosenbrock", 100, 26.7331, 30, 100));
    claims.addAll(claims("Rastrigin", 5.12, 0.2535, 0.01, 100.0 * 26 / 30));
    claims.addAll(claims("Griewank", 100, 1.4077e-7, 1e-4, 100));
    return new Paper(
        "arnold-pso",
        "Wang (2010), table 2",
        30,
        claims,
        List.of(
            "30 variables, 20 particles and 2,000 iterations. The paper gives no medians.",
            "No reading that we know reaches its Rosenbrock or Griewank figures without a bias"
                + " towards the centre."));
  }

  private static List<Claim> claims(
      String name, double halfWidth, double mean, double goal, double successes) {
    Experiment experiment =
        Experiment.of(
            Benchmark.named(name).dimension(30).bounds(-halfWidth, halfWidth),
            Algorithm.named("arnold-pso"),
            Stop.iterations(2000));
    return List.of(
        new Claim(name, "arnold-pso", Measure.MEAN, mean, experiment),
        new Claim(name, "arnold-pso", Measure.MEDIAN, Double.NaN, experiment),
        new Claim(name, "arnold-pso", Measure.under(goal), successes, experiment));
  }
}
