package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;

/** The formulas and rules of bench/typed.txt beside the built-in ones, on the Java back end. */
final class TypedSpeed {
  private static final Size SIZE = new Size(1024, 100, 100);
  private static final double WARM_UP_SECONDS = 2;
  private static final int TURNS = 15;

  private TypedSpeed() {}

  public static void main(String[] arguments) throws IOException {
    Markdown.table("Typed formulas and rules, " + SIZE, "as typed", "over the built-in one");
    for (String line : Files.readAllLines(Contender.ROOT.resolve("bench/typed.txt"))) {
      if (!line.startsWith("#")) {
        String[] parts = line.split(": ", 2);
        Markdown.row("`" + parts[1] + "`", ratio(parts[0], parts[1]));
      }
    }
  }

  private static double ratio(String name, String text) {
    boolean isRule = name.equals("pso");
    Problem builtIn =
        Benchmark.named(isRule ? "rastrigin" : name).dimension(SIZE.dimension()).problem();
    Optimizer usual = optimizer(builtIn, Algorithm.pso());
    Optimizer typed =
        isRule
            ? optimizer(builtIn, applying(Rule.step(text.split("; ", -1))))
            : optimizer(Problem.minimize(text, builtIn.bounds()), Algorithm.pso());
    for (long start = System.nanoTime(); Timing.secondsSince(start) < WARM_UP_SECONDS; ) {
      seconds(typed);
      seconds(usual);
    }
    double[] ratios = new double[TURNS];
    Arrays.setAll(ratios, turn -> seconds(typed) / seconds(usual));
    Arrays.sort(ratios);
    return ratios[TURNS / 2];
  }

  private static Algorithm applying(Rule rule) {
    return Algorithm.builder("typed", setup -> (swarm, now) -> swarm.update(rule)).build();
  }

  private static Optimizer optimizer(Problem problem, Algorithm algorithm) {
    return Optimizer.of(problem)
        .algorithm(algorithm)
        .device(Device.java())
        .particles(SIZE.particles())
        .stop(Stop.iterations(SIZE.iterations()))
        .seed(1);
  }

  private static double seconds(Optimizer optimizer) {
    try (Run run = optimizer.start()) {
      return Timing.of(run.finish()).seconds();
    }
  }
}
