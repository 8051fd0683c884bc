package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.support.Durations;

/** Chaoswarm's smpso on ZDT1. Arguments: DEVICE PARTICLES DIMENSION ITERATIONS. */
final class OurSmpso {
  private OurSmpso() {}

  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 1),
        size -> {
          Result result =
              Optimizer.of(Benchmark.named("zdt1").dimension(size.dimension()).problem())
                  .device(Device.named(arguments[0]))
                  .algorithm(Algorithm.named("smpso"))
                  .particles(size.particles())
                  .stop(Stop.iterations(size.iterations()))
                  .seed(1)
                  .run();
          return new Timing(
              Durations.seconds(result.elapsed()),
              result.evaluations(),
              Indicators.hypervolume(result.frontValues(), 1.1, 1.1));
        });
  }
}
