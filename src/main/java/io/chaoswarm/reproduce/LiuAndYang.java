package io.chaoswarm.reproduce;

import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import java.util.List;

/** Tables 1 and 3 of the paper of {@code cls-pso}. */
final class LiuAndYang {
  private LiuAndYang() {}

  static Paper paper() {
    Benchmark rosenbrock = Benchmark.named("rosenbrock").dimension(2).bounds(-2.048, 2.048);
    Benchmark parking = Benchmark.named("parking");
    Experiment swarmParks = swarm(parking, 9000);
    Experiment coaParks = coa(parking);
    Measure error = Measure.rmse(parking.leastValue());
    return new Paper(
        "cls-pso",
        "Liu and Yang (2021), tables 1 and 3",
        30,
        List.of(
            new Claim(
                "Rosenbrock", "cls-pso, T=8000", Measure.rmse(0), 0.0022, swarm(rosenbrock, 8000)),
            new Claim(
                "Rosenbrock", "cls-pso, T=500", Measure.WORST, 0.0055, swarm(rosenbrock, 500)),
            new Claim("Rosenbrock", "coa", Measure.rmse(0), 0.0059, coa(rosenbrock)),
            new Claim("parking", "cls-pso, T=9000", Measure.BEST, 47.5805, swarmParks),
            new Claim("parking", "cls-pso, T=9000", error, 0.8987, swarmParks),
            new Claim("parking", "cls-pso, T=500", Measure.WORST, 47.5805, swarm(parking, 500)),
            new Claim("parking", "coa", Measure.BEST, 47.7099, coaParks),
            new Claim("parking", "coa", error, 0.9571, coaParks)),
        List.of(
            "The paper made 10 runs, of 8,000 and 9,000 iterations. The rows with T=500 set our"
                + " worst short run against its worst Rosenbrock run and its best parking cost.",
            "Its 10,000 iterations of coa are taken as 10,000 evaluations, under 1 % of what the"
                + " swarm gets. The points that it prints for coa do not give the values beside"
                + " them.",
            "The least parking cost is 47.577943."));
  }

  private static Experiment swarm(Benchmark benchmark, int iterations) {
    return Experiment.of(benchmark, Algorithm.named("cls-pso"), Stop.iterations(iterations));
  }

  private static Experiment coa(Benchmark benchmark) {
    return Experiment.of(benchmark, Algorithm.named("coa"), Stop.evaluations(10_000));
  }
}
