package io.chaoswarm.bench;

import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Formulas with loops inside loops, in Java beside OpenCL. */
final class NestedLoops {
  static final String CLUSTER = "cluster";
  static final String NETWORK = "network";
  private static final int PROCESSES = 5;

  private NestedLoops() {}

  /** The energy of 38 Lennard-Jones atoms. */
  static Problem cluster() {
    return Problem.builder()
        .variable(Variable.of("p", -2, 2).size(38, 3))
        .let("r2(i, j)", "sum((p[i, c] - p[j, c])^2 for c in 1:3)")
        .minimize("4*sum(1/r2(i, j)^6 - 1/r2(i, j)^3 for i in 1:37 for j in i+1:38)")
        .build();
  }

  /** The loss of a network of 4 inputs and 8 units on 100 rows, whose last column is the target. */
  static Problem network() {
    Random random = new Random(1);
    double[][] rows = new double[100][];
    Arrays.setAll(rows, row -> random.doubles(5, -2, 2).toArray());
    return Problem.builder()
        .let("X", rows)
        .variable(Variable.of("W", -3, 3).size(8, 6))
        .let("unit(h, r)", "tanh(W[h, 5] + sum(W[h, i]*X[r, i] for i in 1:4))")
        .minimize("mean((sum(W[h, 6]*unit(h, r) for h in 1:8) - X[r, 5])^2 for r in 1:100)")
        .build();
  }

  static void print() {
    Markdown.table(
        "Nested loops, 1,024 particles",
        "problem",
        "opencl, microseconds an evaluation",
        "java",
        "java over opencl",
        "the worst of " + PROCESSES);
    row(CLUSTER, new Size(1024, 114, 20));
    row(NETWORK, new Size(1024, 48, 20));
  }

  private static void row(String problem, Size size) {
    List<Contender> pair =
        Stream.of("opencl", "java")
            .map(device -> Contender.java(device, true, Stepper.class, device, problem, "pso"))
            .toList();
    List<double[]> turns =
        Stream.generate(() -> Turns.nanosPerCoordinate(pair, size))
            .limit(PROCESSES)
            .sorted(Comparator.comparingDouble(nanos -> nanos[1] / nanos[0]))
            .toList();
    double[] median = turns.get(PROCESSES / 2);
    double[] worst = turns.get(PROCESSES - 1);
    double toMicros = size.dimension() / 1000.0;
    Markdown.row(
        problem,
        median[0] * toMicros,
        median[1] * toMicros,
        median[1] / median[0],
        worst[1] / worst[0]);
  }
}
