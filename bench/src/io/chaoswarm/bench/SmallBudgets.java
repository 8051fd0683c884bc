package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The share of BBOB's targets that 20 and 50 evaluations a variable reach, beside scipy and pycma.
 */
final class SmallBudgets {
  private static final List<Integer> DIMENSIONS = List.of(2, 5, 10);
  private static final List<Integer> BUDGETS = List.of(20, 50);
  private static final int INSTANCES = 3;
  private static final int FUNCTIONS = 24;

  /** Gives the least value so far after each of the budgets. */
  @FunctionalInterface
  private interface Solver {
    double[] solve(Problem problem, long seed);
  }

  private SmallBudgets() {}

  /** Arguments name the methods; without any, all run. */
  public static void main(String[] arguments) {
    Stream<String> columns =
        DIMENSIONS.stream().flatMap(n -> BUDGETS.stream().map(each -> n + "-D, " + each + "n"));
    Markdown.table(
        "Small budgets",
        Stream.of(Stream.of(""), columns, Stream.of("ms an evaluation"))
            .flatMap(each -> each)
            .toArray(String[]::new));
    for (String name :
        arguments.length > 0
            ? List.of(arguments)
            : List.of("auto", "dual_annealing", "CMA-ES", "COBYQA")) {
      if (name.equals("auto")) {
        row(name, SmallBudgets::ours);
        continue;
      }
      try {
        List<String> command = new ArrayList<>(Contender.conda(name, "small_budget.py").command());
        command.add(name);
        Process peer = new ProcessBuilder(command).redirectError(Contender.LOG.toFile()).start();
        row(name, (problem, seed) -> theirs(peer, problem, seed));
        peer.destroy();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static void row(String name, Solver solver) {
    List<Object> cells = new ArrayList<>(List.of(name));
    long start = System.nanoTime();
    for (int dimension : DIMENSIONS) {
      double[] shares = new double[BUDGETS.size()];
      for (int run = 0; run < FUNCTIONS * INSTANCES; run++) {
        int instance = 1 + run / FUNCTIONS;
        Benchmark function =
            Benchmark.named("bbob:" + (1 + run % FUNCTIONS) + ":" + instance).dimension(dimension);
        double[] best = solver.solve(function.problem(), instance);
        Arrays.setAll(
            shares,
            k ->
                shares[k]
                    + BbobSuite.targetsReached(best[k], function.leastValue())
                        / (FUNCTIONS * INSTANCES));
      }
      Arrays.stream(shares).forEach(cells::add);
    }
    long evaluations =
        DIMENSIONS.stream()
            .mapToLong(n -> (long) n * Collections.max(BUDGETS) * FUNCTIONS * INSTANCES)
            .sum();
    cells.add(1e3 * Timing.secondsSince(start) / (double) evaluations);
    Markdown.row(cells.toArray());
  }

  /** A run for each budget. */
  private static double[] ours(Problem problem, long seed) {
    Optimizer optimizer = Optimizer.of(problem).device(Device.java()).threads(1).seed(seed);
    return BUDGETS.stream()
        .mapToDouble(
            each ->
                optimizer
                    .stop(Stop.evaluations((long) each * problem.bounds().dimension()))
                    .run()
                    .best()
                    .value())
        .toArray();
  }

  /**
   * None of them looks at its budget, so one run serves for all. Our engine evaluates their points.
   */
  private static double[] theirs(Process peer, Problem problem, long seed) {
    int dimension = problem.bounds().dimension();
    List<Double> values = new ArrayList<>();
    PrintWriter to = new PrintWriter(peer.outputWriter(StandardCharsets.UTF_8), true);
    Peers.Search search =
        (objective, n, halfWidth, own) -> {
          to.println(n + " " + halfWidth + " " + own);
          try {
            for (String line :
                (Iterable<String>) peer.inputReader(StandardCharsets.UTF_8).lines()::iterator) {
              if (values.size() == Collections.max(BUDGETS) * n) {
                throw new Peers.Enough();
              }
              values.add(
                  objective
                      .apply(
                          List.of(
                              Arrays.stream(line.split(" ", -1))
                                  .mapToDouble(Double::parseDouble)
                                  .toArray()))[0]);
              to.println(values.get(values.size() - 1));
            }
          } finally {
            to.println("enough");
          }
        };
    BbobSuite.peer(search).solve(problem, Long.MAX_VALUE, Double.NEGATIVE_INFINITY, seed);
    return BUDGETS.stream()
        .mapToDouble(each -> Collections.min(values.subList(0, each * dimension)))
        .toArray();
  }
}
