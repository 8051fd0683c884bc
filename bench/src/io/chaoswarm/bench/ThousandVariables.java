package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Solution;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shifted functions of 1,000 variables. */
final class ThousandVariables {
  private static final int DIMENSION = 1000;
  private static final int SEEDS = 3;
  private static final Duration TIME = Duration.ofSeconds(10);
  private static final List<String> FUNCTIONS =
      List.of("sphere", "rosenbrock", "rastrigin", "griewank", "ackley");

  private ThousandVariables() {}

  static void byEvaluations() {
    Markdown.table(
        "1,000 variables, 5e6 evaluations, the worst of 3 seeds",
        "",
        "sphere",
        "rosenbrock",
        "rastrigin");
    for (String method : List.of("auto", "cso")) {
      row(
          method,
          FUNCTIONS.subList(0, 3),
          function ->
              IntStream.rangeClosed(1, SEEDS)
                  .mapToDouble(
                      seed ->
                          reached(
                              Algorithm.named(method), function, Stop.evaluations(5_000_000), seed))
                  .max()
                  .orElseThrow());
    }
  }

  static void byTime() {
    Markdown.table(
        "1,000 variables, 10 seconds",
        Stream.concat(Stream.of(""), FUNCTIONS.stream()).toArray(String[]::new));
    row("auto", FUNCTIONS, function -> reached(Algorithm.auto(), function, Stop.time(TIME), 1));
    Peers.ALL.forEach((name, peer) -> row(name, FUNCTIONS, function -> reached(peer, function)));
  }

  private static void row(String name, List<String> functions, ToDoubleFunction<String> reached) {
    Markdown.row(
        Stream.<Object>concat(Stream.of(name), functions.stream().map(reached::applyAsDouble))
            .toArray());
  }

  private static Benchmark shifted(String function, long seed) {
    return Benchmark.named(function).dimension(DIMENSION).shift(seed);
  }

  static double reached(Algorithm algorithm, String function, Stop stop, long seed) {
    return Optimizer.of(shifted(function, seed).problem())
        .algorithm(algorithm)
        .stop(stop)
        .seed(seed)
        .run()
        .best()
        .value();
  }

  /**
   * A peer gets the function as a plain loop, which for single points is quicker than our engine.
   */
  private static double reached(Peers.Search peer, String function) {
    double halfWidth = shifted(function, 1).problem().bounds().upper(0);
    double[] shift = shiftWithin(halfWidth);
    double[] best = {Double.POSITIVE_INFINITY};
    long end = System.nanoTime() + TIME.toNanos();
    Peers.search(
        peer,
        points -> {
          double[] values = points.stream().mapToDouble(x -> value(function, x, shift)).toArray();
          Arrays.stream(values).forEach(value -> best[0] = Math.min(best[0], value));
          if (System.nanoTime() > end) {
            throw new Peers.Enough();
          }
          return values;
        },
        DIMENSION,
        halfWidth,
        1);
    return best[0];
  }

  /** Read off the shifted sphere, which falls by {@code 2 s - 1} along each unit vector. */
  private static double[] shiftWithin(double halfWidth) {
    double[][] points = new double[DIMENSION + 1][DIMENSION];
    IntStream.range(0, DIMENSION).forEach(d -> points[d][d] = 1);
    List<Solution> values =
        Optimizer.of(shifted("sphere", 1).bounds(-halfWidth, halfWidth).problem()).evaluate(points);
    return IntStream.range(0, DIMENSION)
        .mapToDouble(d -> (values.get(DIMENSION).value() - values.get(d).value() + 1) / 2)
        .toArray();
  }

  private static double value(String function, double[] x, double[] shift) {
    double[] z = new double[x.length];
    Arrays.setAll(z, i -> x[i] - shift[i]);
    double squares = sum(z.length, i -> z[i] * z[i]);
    return switch (function) {
      case "rosenbrock" ->
          sum(z.length - 1, i -> 100 * square(z[i + 1] - square(z[i])) + square(z[i] - 1));
      case "rastrigin" -> squares + sum(z.length, i -> 10 - 10 * Math.cos(2 * Math.PI * z[i]));
      case "griewank" ->
          squares / 4000
              + 1
              - IntStream.range(0, z.length)
                  .mapToDouble(i -> Math.cos(z[i] / Math.sqrt(i + 1)))
                  .reduce(1, (a, b) -> a * b);
      case "ackley" ->
          20
              + Math.E
              - 20 * Math.exp(-0.2 * Math.sqrt(squares / z.length))
              - Math.exp(sum(z.length, i -> Math.cos(2 * Math.PI * z[i])) / z.length);
      default -> squares;
    };
  }

  private static double sum(int count, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}
