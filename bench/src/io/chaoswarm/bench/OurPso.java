package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;

/** Chaoswarm's pso. Arguments: DEVICE builtin|typed|single PARTICLES DIMENSION ITERATIONS. */
final class OurPso {
  /** Rastrigin as a user might type it, which is not how the built-in one is written. */
  private static final String TYPED = "10*n + sum(x[i]^2 - 10*cos(2*pi*x[i]) for i in 1:n)";

  private OurPso() {}

  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 2),
        size -> {
          Problem problem =
              arguments[1].equals("typed")
                  ? Problem.minimize(TYPED, Bounds.cube(size.dimension(), -5.12, 5.12))
                  : Benchmark.named("rastrigin").dimension(size.dimension()).problem();
          return time(
              Optimizer.of(problem)
                  .device(Device.named(arguments[0]))
                  .precision(arguments[1].equals("single") ? Precision.SINGLE : Precision.DOUBLE),
              size);
        });
  }

  static Timing time(Optimizer optimizer, Size size) {
    Result result =
        optimizer
            .algorithm(Algorithm.pso())
            .particles(size.particles())
            .stop(Stop.iterations(size.iterations()))
            .seed(1)
            .run();
    return Timing.of(result);
  }
}
