package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A run that goes on for one turn at each byte of its input, and prints the turn's nanoseconds and
 * evaluations. It uses only the public API, so it runs on a release's jar too. Arguments: DEVICE
 * FUNCTION METHOD|FILE PARTICLES DIMENSION ITERATIONS, the last for each turn.
 */
final class Stepper {
  static final int TURNS = 100;
  private static final String ROTATED = "rotated-";

  private Stepper() {}

  public static void main(String[] arguments) throws IOException {
    Size size = Size.parse(arguments, 3);
    String method = arguments[2];
    Optimizer optimizer =
        Optimizer.of(problem(arguments[1], size.dimension()))
            .algorithm(
                method.endsWith(".toml")
                    ? Algorithm.read(Path.of(method))
                    : Algorithm.named(method))
            .device(Device.named(arguments[0]))
            .seed(1);
    long turn = (long) size.iterations() * size.particles();
    int few = Math.min(size.particles(), 256);
    for (long start = System.nanoTime(); System.nanoTime() - start < Timing.WARM_UP_NANOS; ) {
      optimizer.particles(few).stop(Stop.evaluations(20L * size.iterations() * few)).run();
    }
    // Some methods take several populations' worth at once, so the budget has room to spare.
    Stop budget = Stop.evaluations(4 * TURNS * turn);
    try (Run run = optimizer.particles(size.particles()).stop(budget).start()) {
      do {
        System.out.println(advance(run, turn));
      } while (System.in.read() >= 0);
    }
  }

  /** One of {@link NestedLoops}, or a built-in function, whose name may follow "rotated-". */
  static Problem problem(String name, int dimension) {
    if (name.equals(NestedLoops.CLUSTER) || name.equals(NestedLoops.NETWORK)) {
      return name.equals(NestedLoops.CLUSTER) ? NestedLoops.cluster() : NestedLoops.network();
    }
    Benchmark function = Benchmark.named(name.replace(ROTATED, "")).dimension(dimension);
    return (name.startsWith(ROTATED) ? function.shift(1).rotate(1) : function).problem();
  }

  private static String advance(Run run, long evaluations) {
    long before = run.progress().evaluations();
    long start = System.nanoTime();
    boolean going = true;
    while (going && run.progress().evaluations() - before < evaluations) {
      going = run.step();
    }
    return System.nanoTime() - start + " " + (run.progress().evaluations() - before);
  }
}
