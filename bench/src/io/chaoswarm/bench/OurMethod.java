package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;

/**
 * One of Chaoswarm's methods on Rastrigin, for as many evaluations as pso would make. Arguments:
 * DEVICE METHOD PARTICLES DIMENSION ITERATIONS.
 */
final class OurMethod {
  private OurMethod() {}

  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 2),
        size ->
            Timing.of(
                Optimizer.of(Benchmark.named("rastrigin").dimension(size.dimension()).problem())
                    .device(Device.named(arguments[0]))
                    .algorithm(Algorithm.named(arguments[1]))
                    .particles(size.particles())
                    .stop(Stop.evaluations((size.iterations() + 1L) * size.particles()))
                    .seed(1)
                    .run()));
  }
}
