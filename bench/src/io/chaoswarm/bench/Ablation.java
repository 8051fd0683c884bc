package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.bench.real.RealProblem;
import io.chaoswarm.benchmark.Benchmark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What auto loses without each of its stages, on problems that the stage runs on. */
final class Ablation {
  private static final int SEEDS = 3;

  private Ablation() {}

  static void print() {
    Markdown.table(
        "auto without a stage", "without", "BBOB, 10 dimensions", "real problems solved");
    for (String stage :
        List.of(
            "nothing",
            "coordinates",
            "descent",
            "covariance",
            "differences",
            "groups",
            "simplex",
            "repair")) {
      Algorithm algorithm = without(stage);
      Markdown.row(
          stage,
          Arrays.stream(BbobSuite.shares(BbobSuite.ours(algorithm), 10, 101))
              .average()
              .orElseThrow(),
          RealProblem.tuning().stream()
              .flatMap(real -> RealResults.runs(algorithm, real, SEEDS).stream())
              .filter(RealResults::solved)
              .count());
    }
    List<Benchmark> large =
        List.of(
            Benchmark.named("rosenbrock").dimension(300).shift(1),
            Benchmark.named("rastrigin").dimension(300).shift(1),
            Benchmark.named("rastrigin").dimension(200).shift(1).rotate(1),
            Benchmark.named("ackley").dimension(200).shift(1).rotate(1),
            Benchmark.named("lsgo:8:1"));
    Markdown.table(
        "The same in many variables",
        "without",
        "Rosenbrock, 300",
        "Rastrigin, 300",
        "Rastrigin rotated, 200",
        "Ackley rotated, 200",
        "lsgo:8:1");
    for (String stage : List.of("nothing", "coordinates", "descent", "competition", "groups")) {
      Markdown.row(
          Stream.concat(Stream.of(stage), large.stream().map(each -> median(without(stage), each)))
              .toArray());
    }
  }

  private static Algorithm without(String stage) {
    return stage.equals("nothing") ? Algorithm.auto() : Algorithm.auto().with(stage, false);
  }

  private static double median(Algorithm algorithm, Benchmark benchmark) {
    Optimizer optimizer =
        Optimizer.of(benchmark.problem()).algorithm(algorithm).stop(Stop.evaluations(500_000));
    return IntStream.rangeClosed(1, SEEDS)
        .mapToDouble(seed -> optimizer.seed(seed).run().best().value())
        .sorted()
        .toArray()[SEEDS / 2];
  }
}
