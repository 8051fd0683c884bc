package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.support.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Auto beside the winners of three competitions, and jso beside its own results. CHAOSWARM_DATA
 * names the official files' folder.
 */
final class CecResults {
  /** All count a smaller error as none, so a run ends there. */
  private static final double SOLVED = 1e-8;

  private static final double LEVEL = 0.02;
  private static final long LSGO_BUDGET = 3_000_000;

  /** Means, quoted second-hand from Molina, LaTorre and Herrera (2018), table VI. */
  private static final double[] SHADE_ILS = {
    2.69e-24, 1e3, 20.1, 1.48e8, 1.39e6, 1.02e6, 74.1, 3.17e11, 1.64e8, 9.18e7, 5.11e5, 61.8, 1e5,
    5.76e6, 6.25e5
  };

  /** Medians of 30 runs in 20 variables, from its authors' corrected result files. */
  private static final double[] EA4EIG = {
    0, 49.0845, 0, 7.46219, 0, 0.123773, 1.30713, 20.1873, 180.781, 100.257, 300, 232.256
  };

  /** Medians in 30 variables, from its author's result files. The competition withdrew F2. */
  private static final double[] L_SRTDE = {
    0,
    Double.NaN,
    0,
    58.56,
    1.99,
    0,
    35.97,
    1.99,
    0,
    245.6,
    0,
    0.4194,
    13.83,
    20.18,
    0.5524,
    2.976,
    23.97,
    20.78,
    1.593,
    0.3123,
    202,
    100,
    340.3,
    414.4,
    386.7,
    723,
    471.6,
    300,
    279,
    403.7
  };

  /** The same, from a public copy of its authors' result files. */
  private static final double[] JSO = {
    0,
    Double.NaN,
    0,
    58.56,
    8.017,
    0,
    39.06,
    8.956,
    0,
    1493,
    1.99,
    138.9,
    15.87,
    21.24,
    0.7794,
    25.93,
    34.59,
    20.65,
    4.085,
    29.3,
    209.5,
    100,
    350.5,
    426.7,
    386.7,
    930.4,
    494.7,
    300,
    433.1,
    1971
  };

  private record Outcome(double error, long evaluations) {}

  private CecResults() {}

  static void lsgo() {
    table("CEC 2013 LSGO, 5 seeds", "SHADE-ILS");
    for (int function = 1; function <= SHADE_ILS.length; function++) {
      Benchmark official = Benchmark.named("lsgo:" + function);
      row(
          function,
          outcomes(Algorithm.auto(), seed -> official, 5, LSGO_BUDGET),
          SHADE_ILS[function - 1]);
    }
  }

  /** Other weights give other values, so only the functions that can be solved compare. */
  static void generatedLsgo() {
    table("Generated LSGO, instances 101 to 103, one seed each", "SHADE-ILS on the official");
    for (int function : new int[] {4, 7, 8, 11, 13}) {
      String name = "lsgo:" + function + ":";
      row(
          function,
          outcomes(Algorithm.auto(), seed -> Benchmark.named(name + (100 + seed)), 3, LSGO_BUDGET),
          SHADE_ILS[function - 1]);
    }
  }

  static void cec2022() {
    table("CEC 2022 in 20 variables, 11 seeds", "EA4eig");
    for (int function = 1; function <= EA4EIG.length; function++) {
      Benchmark official = Benchmark.named("cec2022:" + function).dimension(20);
      row(
          function,
          outcomes(Algorithm.auto(), seed -> official, 11, 1_000_000),
          EA4EIG[function - 1]);
    }
  }

  static void cec2017() {
    table("CEC 2017 in 30 variables, 11 seeds", "L-SRTDE");
    for (int function = 1; function <= L_SRTDE.length; function++) {
      if (!Double.isNaN(L_SRTDE[function - 1])) {
        Benchmark official = Benchmark.named("cec2017:" + function).dimension(30);
        row(
            function,
            outcomes(Algorithm.auto(), seed -> official, 11, 300_000),
            L_SRTDE[function - 1]);
      }
    }
  }

  static void jso() {
    Markdown.table(
        "jSO on CEC 2017 in 30 variables, 11 seeds",
        "function",
        "best",
        "median",
        "worst",
        "published median");
    for (int function = 1; function <= JSO.length; function++) {
      if (!Double.isNaN(JSO[function - 1])) {
        Benchmark official = Benchmark.named("cec2017:" + function).dimension(30);
        List<Outcome> runs = outcomes(Algorithm.named("jso"), seed -> official, 11, 300_000);
        Markdown.row(
            "F" + function,
            runs.get(0).error(),
            runs.get(5).error(),
            runs.get(10).error(),
            JSO[function - 1]);
      }
    }
  }

  /** The best first. */
  private static List<Outcome> outcomes(
      Algorithm algorithm, IntFunction<Benchmark> ofSeed, int seeds, long budget) {
    return IntStream.rangeClosed(1, seeds)
        .parallel()
        .mapToObj(seed -> outcome(algorithm, ofSeed.apply(seed), seed, budget))
        .sorted(Comparator.comparingDouble(Outcome::error).thenComparing(Outcome::evaluations))
        .toList();
  }

  private static Outcome outcome(Algorithm algorithm, Benchmark benchmark, int seed, long budget) {
    // Where the minimum is not known, the published error is the value itself.
    double least = Double.isNaN(benchmark.leastValue()) ? 0 : benchmark.leastValue();
    Result result =
        Optimizer.of(benchmark.problem())
            .algorithm(algorithm)
            .seed(seed)
            .threads(1)
            .stop(Stop.evaluations(budget).or(Stop.target(least + SOLVED)))
            .run();
    double value = result.best().value();
    return new Outcome(value <= least + SOLVED ? 0 : value - least, result.evaluations());
  }

  private static void table(String title, String rival) {
    Markdown.table(title, "function", "median", "its evaluations", "worst", rival, "");
  }

  private static void row(int function, List<Outcome> outcomes, double published) {
    Outcome median = outcomes.get(outcomes.size() / 2);
    double rival = published < SOLVED ? 0 : published;
    Markdown.row(
        "F" + function,
        median.error(),
        Numbers.grouped(median.evaluations()),
        outcomes.get(outcomes.size() - 1).error(),
        published,
        Math.abs(median.error() - rival) <= LEVEL * rival
            ? "level"
            : median.error() < rival ? "ahead" : "behind");
  }
}
