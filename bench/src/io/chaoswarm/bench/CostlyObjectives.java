package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.OutsideProgram;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Workers' time, noise, and constrained problems of many variables. */
final class CostlyObjectives {
  private static final int WORKERS = 32;
  private static final int EVALUATIONS = 1000;
  private static final double SECONDS = 0.1;
  private static final int ASSETS = 100;

  private CostlyObjectives() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Markdown.table(
        WORKERS + " workers of " + SECONDS + " s, " + Numbers.grouped(EVALUATIONS) + " evaluations",
        "the time varies by",
        "share of their time used");
    for (double spread : new double[] {0, 0.5}) {
      utilisation(spread);
    }
    noise();
    Markdown.table(
        "sum(i*x[i]^2) where sum(x) == 1",
        "variables",
        "evaluations to within 0.1 %, worst of 3 seeds");
    for (int size : List.of(400, 2000)) {
      Markdown.row(Numbers.grouped(size), Numbers.grouped(wideEquality(size)));
    }
    Markdown.table(
        "A portfolio's front after 500,000 evaluations",
        "assets",
        "share of the exact hypervolume");
    Markdown.row(ASSETS, portfolio());
  }

  /** The search begins once all Pythons have started, which takes seconds on a few cores. */
  private static void utilisation(double spread) throws IOException, InterruptedException {
    Path log = Files.createTempFile("workers", ".txt");
    String script =
        """
        import random, sys, time
        with open(sys.argv[1], "a", buffering=1) as log:
            log.write("0\\n")
            for line in sys.stdin:
                began = time.time()
                time.sleep(%s * random.Random(line).uniform(%s, %s))
                log.write(f"{time.time() - began}\\n")
                print(sum((float(v) - 1) ** 2 for v in line.split()), flush=True)
        """
            .formatted(SECONDS, 1 - spread, 1 + spread);
    Problem problem =
        Problem.minimize(
            Code.program(
                OutsideProgram.of("python3", "-c", script, log.toString()).workers(WORKERS)),
            Bounds.cube(4, -5, 5));
    try (Run run = Optimizer.of(problem).seed(1).stop(Stop.evaluations(EVALUATIONS)).start()) {
      while (Files.readAllLines(log).size() < WORKERS) {
        Thread.sleep(100);
      }
      Result result = run.finish();
      double busy =
          Files.readAllLines(log).stream().mapToDouble(Double::parseDouble).sum() / WORKERS;
      Markdown.row(spread, busy / Durations.seconds(result.elapsed()));
    }
    Files.delete(log);
  }

  private static void noise() {
    ToDoubleFunction<double[]> sphere = x -> Arrays.stream(x).map(v -> (v - 1) * (v - 1)).sum();
    double[] truths = new double[100];
    int covered = 0;
    for (int seed = 0; seed < truths.length; seed++) {
      Random random = new Random(seed);
      Problem problem =
          Problem.minimize(
                  x -> sphere.applyAsDouble(x) + random.nextGaussian(), Bounds.cube(5, -5, 5))
              .noisy();
      Result result =
          Optimizer.of(problem).threads(1).seed(seed).stop(Stop.evaluations(10_000)).run();
      truths[seed] = sphere.applyAsDouble(result.best().position());
      covered +=
          Math.abs(result.best().value() - truths[seed]) <= 1.96 * result.standardError() ? 1 : 0;
    }
    Arrays.sort(truths);
    Markdown.table(
        "A sphere with noise of 1, 100 seeds",
        "intervals that cover",
        "median true value",
        "worst");
    Markdown.row(covered, truths[truths.length / 2], truths[truths.length - 1]);
  }

  private static long wideEquality(int size) {
    Problem problem =
        Problem.builder()
            .variable(Variable.of("x", -1, 1).size(size))
            .minimize("sum(i*x[i]^2 for i in 1:length(x))")
            .subjectTo("sum(x) == 1")
            .build();
    double least = 1 / IntStream.rangeClosed(1, size).mapToDouble(i -> 1.0 / i).sum();
    Optimizer optimizer =
        Optimizer.of(problem).stop(Stop.target(1.001 * least).or(Stop.evaluations(2_000_000)));
    return IntStream.rangeClosed(1, 3)
        .mapToLong(seed -> optimizer.seed(seed).run().evaluations())
        .max()
        .orElseThrow();
  }

  /** Of assets that are not correlated, so that the exact front has a closed form. */
  private static double portfolio() {
    RandomStream random = new RandomStream(1);
    double[] risks =
        DoubleStream.generate(() -> 0.03 + 0.31 * random.uniform()).limit(ASSETS).toArray();
    double[] gains =
        Arrays.stream(risks).map(risk -> 0.4 * risk + 0.02 * random.uniform()).toArray();
    Problem problem =
        Problem.builder()
            .variable(Variable.of("w", 0, 1).size(ASSETS))
            .let("s", risks)
            .let("g", gains)
            .minimize("sqrt(sum((s[i]*w[i])^2 for i in 1:length(w)))")
            .maximize("sum(g[i]*w[i] for i in 1:length(w))")
            .subjectTo("sum(w) == 1")
            .build();
    double best = Arrays.stream(gains).max().orElseThrow();
    // By the KKT conditions, each weight is proportional to its gain above some level, over its
    // variance.
    double[][] exact =
        IntStream.range(0, 20_000)
            .mapToDouble(k -> best - Math.pow(10, 3 - k / 2000.0))
            .mapToObj(
                level -> {
                  double[] w =
                      IntStream.range(0, ASSETS)
                          .mapToDouble(i -> Math.max(0, gains[i] - level) / (risks[i] * risks[i]))
                          .toArray();
                  double total = Arrays.stream(w).sum();
                  return new double[] {
                    Math.sqrt(
                        IntStream.range(0, ASSETS)
                            .mapToDouble(i -> Math.pow(risks[i] * w[i] / total, 2))
                            .sum()),
                    IntStream.range(0, ASSETS).mapToDouble(i -> gains[i] * w[i] / total).sum()
                  };
                })
            .toArray(double[][]::new);
    return hypervolume(
            Optimizer.of(problem).seed(1).stop(Stop.evaluations(500_000)).run().frontValues())
        / hypervolume(exact);
  }

  /** Up to a risk of 0.4 and a gain of 0, for points in rising order. */
  private static double hypervolume(double[][] front) {
    return IntStream.range(0, front.length)
        .mapToDouble(k -> (0.4 - front[k][0]) * (front[k][1] - (k == 0 ? 0 : front[k - 1][1])))
        .sum();
  }
}
