package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The time of the official large-scale functions, whose folder CHAOSWARM_DATA names. */
final class LsgoSpeed {
  private static final int BATCH = 512;
  private static final int TURNS = 5;
  private static final double TURN_SECONDS = 0.15;
  private static final long BUDGET = 3_000_000;

  /** A method that only evaluates its particles again. */
  private static final Algorithm EVALUATING =
      Algorithm.builder(
              "evaluating",
              setup -> (swarm, now) -> swarm.tryCandidates(BATCH, Rule.step("x = x").wall("clamp")))
          .particles(BATCH)
          .withoutPersonalBests()
          .build();

  private LsgoSpeed() {}

  private static Problem problem(int function) {
    return Benchmark.named("lsgo:" + function).problem();
  }

  private static Run evaluating(Problem problem) {
    Run run =
        Optimizer.of(problem)
            .algorithm(EVALUATING)
            .device(Device.opencl())
            .stop(Stop.iterations(Long.MAX_VALUE / BATCH / 2))
            .start();
    // The first steps build the kernels.
    run.step();
    run.step();
    return run;
  }

  /** Of one evaluation, in some work that makes a batch of them. */
  private static double micros(Runnable work) {
    long start = System.nanoTime();
    long count = 0;
    for (; Timing.secondsSince(start) < TURN_SECONDS; count += BATCH) {
      work.run();
    }
    return Timing.secondsSince(start) * 1e6 / (double) count;
  }

  static void evaluations() {
    Markdown.table("An evaluation, in microseconds", "function", "plain Java", "OpenCL", "ratio");
    for (int function = 1; function <= 15; function++) {
      Problem problem = problem(function);
      PlainLsgo plain = new PlainLsgo(function);
      double[][] points = points(problem.bounds());
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      DoubleSummaryStatistics theirs = new DoubleSummaryStatistics();
      DoubleSummaryStatistics ours = new DoubleSummaryStatistics();
      try (Run run = evaluating(problem)) {
        for (int turn = 0; turn < TURNS; turn++) {
          theirs.accept(
              micros(() -> Arrays.stream(points).mapToDouble(plain::value).forEach(values)));
          ours.accept(micros(run::step));
        }
      }
      double expected =
          Optimizer.of(problem).device(Device.java()).evaluate(points[0]).get(0).value();
      if (Math.abs(plain.value(points[0]) / expected - 1) > 1e-9) {
        throw new IllegalStateException("the plain loop computes another F" + function);
      }
      Markdown.row("F" + function, theirs.getMin(), ours.getMin(), theirs.getMin() / ours.getMin());
    }
  }

  private static double[][] points(Bounds box) {
    RandomStream random = new RandomStream(1);
    double[][] points = new double[BATCH][box.dimension()];
    Arrays.stream(points).forEach(point -> Arrays.setAll(point, d -> box.at(d, random.uniform())));
    return points;
  }

  /** The cheapest kind of function, and one that each of the two costly stages solves. */
  static void runs() {
    Markdown.table(
        "A run of 3e6 evaluations, in seconds",
        "function",
        "its evaluations alone",
        "the run",
        "ratio");
    for (int function : new int[] {1, 8, 15}) {
      DoubleSummaryStatistics alone = new DoubleSummaryStatistics();
      double seconds = 0;
      try (Run bare = evaluating(problem(function));
          Run run =
              Optimizer.of(problem(function)).seed(1).stop(Stop.evaluations(BUDGET)).start()) {
        for (boolean going = true; going; alone.accept(micros(bare::step))) {
          long start = System.nanoTime();
          while (going && Timing.secondsSince(start) < 20 * TURN_SECONDS) {
            going = run.step();
          }
          seconds += Timing.secondsSince(start);
        }
      }
      double least = alone.getAverage() * BUDGET / 1e6;
      Markdown.row("F" + function, least, seconds, seconds / least);
    }
  }
}
