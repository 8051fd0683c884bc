package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.bench.real.RealProblem;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import java.util.ArrayList;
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
          RealProblem.tuning().stream().mapToLong(real -> solved(algorithm, real, SEEDS)).sum());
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
    for (String stage : List.of("nothing", "coordinates", "descent", "groups")) {
      Markdown.row(
          Stream.concat(Stream.of(stage), large.stream().map(each -> median(without(stage), each)))
              .toArray());
    }
  }

  /** A stage that has a small share shows only on the problems that it is there for. */
  static void ofSpecialists() {
    besideAuto("simplex", Fits.powerLaws(), 20);
    besideAuto("differences", withIntegers(), 40);
  }

  private static void besideAuto(String stage, List<RealProblem> problems, int seeds) {
    Markdown.table("Solved, of " + seeds, "problem", "auto", "without " + stage);
    for (RealProblem real : problems) {
      Markdown.row(
          real.name(), solved(Algorithm.auto(), real, seeds), solved(without(stage), real, seeds));
    }
  }

  private static List<RealProblem> withIntegers() {
    Problem valley =
        Problem.builder()
            .variable(Variable.of("x", -30, 40).integer().size(10))
            .minimize("sum(100*(x[i+1]/4 - (x[i]/4)^2)^2 + (x[i]/4 - 1)^2 for i in 1:9)")
            .build();
    List<RealProblem> problems =
        new ArrayList<>(
            List.of(new RealProblem("Rosenbrock's valley on a grid", valley, 0, 1e-9, 50_000)));
    String vessel = "pressure-vessel.toml";
    Double least = KnownAnswers.optima().get(vessel);
    if (least != null) {
      problems.add(
          new RealProblem(
              "pressure vessel",
              Problem.read(KnownAnswers.FOLDER.resolve(vessel)),
              least,
              1e-5 * least,
              10_000));
    }
    return problems;
  }

  private static long solved(Algorithm algorithm, RealProblem real, int seeds) {
    return RealResults.runs(algorithm, real, seeds).stream().filter(RealResults::solved).count();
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
