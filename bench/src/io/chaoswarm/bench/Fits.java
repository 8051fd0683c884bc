package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.bench.real.RealProblem;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Whether the default method, with no budget, reaches the least sum of hard fits. */
final class Fits {
  private static final int SEEDS = 25;
  private static final double TOLERANCE = 1e-6;
  private static final int ROWS = 150;

  /** A model with three parameters, its true values, their bounds, the range of x and the noise. */
  private record PowerLaw(
      String model,
      List<Double> truth,
      List<Double> bounds,
      double from,
      double to,
      double noise) {}

  /** The first has the form and about the values of NIST's Bennett5. */
  private static final List<PowerLaw> POWER_LAWS =
      List.of(
          new PowerLaw(
              "a*(b + x)^(-1/c)",
              List.of(-2500.0, 47.0, 0.93),
              List.of(-6000.0, 0.0, 0.0, 150.0, 0.0, 2.55),
              7.4,
              12.3,
              2e-3),
          new PowerLaw(
              "a*x^b + c",
              List.of(300.0, 0.12, -280.0),
              List.of(0.0, 1e4, -3.0, 3.0, -1e4, 1e4),
              10,
              20,
              1e-3),
          new PowerLaw(
              "a*(x + b)^c",
              List.of(4e6, 120.0, -2.6),
              List.of(0.0, 1e9, 0.0, 1e3, -10.0, 0.0),
              1,
              40,
              1e-3),
          new PowerLaw(
              "a*(x - b)^c",
              List.of(2e-5, 250.0, 3.4),
              List.of(0.0, 1.0, 0.0, 299.0, 0.0, 10.0),
              300,
              400,
              0.05));

  private Fits() {}

  public static void main(String[] arguments) {
    Markdown.table(
        "Fits, " + SEEDS + " seeds",
        "problem",
        "seeds at the least sum",
        "median evaluations of a run");
    KnownAnswers.optima()
        .forEach(
            (file, least) -> {
              if (file.startsWith("nist")) {
                print(
                    file.replace(".toml", ""),
                    Problem.read(KnownAnswers.FOLDER.resolve(file)),
                    least);
              }
            });
    powerLaws().forEach(law -> print(law.name(), law.problem(), law.least()));
  }

  /** A long run from the true values, which lie in the valley, finds each one's least sum. */
  static List<RealProblem> powerLaws() {
    List<RealProblem> laws = new ArrayList<>();
    for (PowerLaw law : POWER_LAWS) {
      Problem problem = problem(law);
      double least =
          Optimizer.of(
                  problem.starts(law.truth().stream().mapToDouble(Double::doubleValue).toArray()))
              .algorithm(Algorithm.named("cmaes"))
              .seed(1)
              .stop(Stop.evaluations(500_000))
              .run()
              .best()
              .value();
      laws.add(
          new RealProblem("`" + law.model() + "`", problem, least, TOLERANCE * least, 100_000));
    }
    return laws;
  }

  private static ProblemBuilder variables(PowerLaw law) {
    ProblemBuilder builder = Problem.builder();
    for (int k = 0; k < 3; k++) {
      builder.variable(
          "abc".substring(k, k + 1), law.bounds().get(2 * k), law.bounds().get(2 * k + 1));
    }
    return builder;
  }

  private static Problem problem(PowerLaw law) {
    double[] x =
        IntStream.range(0, ROWS)
            .mapToDouble(k -> law.from() + (law.to() - law.from()) * k / ROWS)
            .toArray();
    double[] truth = law.truth().stream().mapToDouble(Double::doubleValue).toArray();
    Problem exact = variables(law).table("d", Map.of("x", x)).fit("d", "x", law.model()).build();
    double[] y = Optimizer.of(exact).evaluate(truth).get(0).fit().orElseThrow().fitted();
    double[] noise = new RandomStream(1).normals(ROWS);
    Arrays.setAll(y, k -> y[k] + law.noise() * noise[k]);
    return variables(law).table("d", Map.of("x", x, "y", y)).fit("d", "y", law.model()).build();
  }

  private static void print(String name, Problem problem, double least) {
    Optimizer optimizer = Optimizer.of(problem).device(Device.java()).threads(1);
    List<Result> results =
        IntStream.rangeClosed(1, SEEDS)
            .parallel()
            .mapToObj(seed -> optimizer.seed(seed).run())
            .toList();
    Markdown.row(
        name,
        results.stream().filter(result -> result.best().value() <= least * (1 + TOLERANCE)).count(),
        Numbers.grouped(
            results.stream().mapToLong(Result::evaluations).sorted().toArray()[SEEDS / 2]));
  }
}
