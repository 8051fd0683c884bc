package io.chaoswarm.reproduce;

import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import java.util.ArrayList;
import java.util.List;

/** Table 1 of the paper of {@code acpso}. */
final class Xu {
  private static final int DIMENSION = 32;

  private Xu() {}

  static Paper paper() {
    List<Claim> claims = new ArrayList<>();
    claims.addAll(claims("Sphere", 6.13e-5, 3.4e-7, 2000));
    claims.addAll(claims("Rosenbrock", 4.28e-3, 1.75e-2, 2000, 20_000));
    claims.addAll(claims("Rastrigin", 8.26e-4, 5.76e-3, 2000));
    claims.addAll(claims("Griewank", 5.82e-8, 4.53e-8, 2000, 20_000));
    return new Paper(
        "acpso",
        "Xu (2017), table 1",
        30,
        claims,
        List.of(
            "32 variables. The paper states 52 iterations, in which no reading reaches its table;"
                + " perhaps it means 52 runs. The longer runs are set against the same means.",
            "Two of its best values are worse than its means, and its Rosenbrock lacks a square;"
                + " ours is the standard one.",
            "No reading that we know reaches its Griewank mean."));
  }

  private static List<Claim> claims(String name, double mean, double best, int... longerRuns) {
    Experiment asStated = experiment(name, 52);
    List<Claim> claims = new ArrayList<>();
    claims.add(new Claim(name, "acpso, T=52", Measure.MEAN, mean, asStated));
    claims.add(new Claim(name, "acpso, T=52", Measure.BEST, best, asStated));
    for (int iterations : longerRuns) {
      claims.add(
          new Claim(
              name, "acpso, T=" + iterations, Measure.MEAN, mean, experiment(name, iterations)));
    }
    return claims;
  }

  private static Experiment experiment(String name, int iterations) {
    return Experiment.of(
        Benchmark.named(name).dimension(DIMENSION),
        Algorithm.named("acpso"),
        Stop.iterations(iterations));
  }
}
