package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/** What auto loses without each of its stages. */
final class Ablation {
  private Ablation() {}

  static void print() {
    Markdown.table(
        "auto without a stage",
        "without",
        "BBOB, 10 dimensions",
        "known answers reached",
        "their mean evaluations",
        "Rosenbrock, 1,000",
        "Rastrigin, 1,000",
        "Ackley rotated, 200");
    row("nothing", Algorithm.auto());
    for (String stage : Algorithm.auto().settings().keySet()) {
      row(stage, Algorithm.auto().with(stage, false));
    }
  }

  private static void row(String name, Algorithm algorithm) {
    LongSummaryStatistics needed =
        KnownAnswers.optima().entrySet().stream()
            .flatMapToLong(
                each ->
                    Arrays.stream(
                        KnownAnswers.evaluationsNeeded(algorithm, each.getKey(), each.getValue())))
            .summaryStatistics();
    Optimizer rotated =
        Optimizer.of(Benchmark.named("ackley").dimension(200).shift(1).rotate(1).problem());
    Markdown.row(
        name,
        Arrays.stream(BbobSuite.shares(BbobSuite.ours(algorithm), 10, 1)).average().orElseThrow(),
        needed.getCount(),
        Numbers.grouped(Math.round(needed.getAverage())),
        ThousandVariables.reached(algorithm, "rosenbrock", Stop.evaluations(2_000_000), 1),
        ThousandVariables.reached(algorithm, "rastrigin", Stop.evaluations(2_000_000), 1),
        rotated.algorithm(algorithm).seed(1).stop(Stop.evaluations(500_000)).run().best().value());
  }
}
