package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.support.Durations;
import java.util.Objects;
import java.util.function.Function;

/** What a contender prints as its last line: seconds, evaluations and the best value. */
record Timing(double seconds, long evaluations, double best) {
  static final double WARM_UP_NANOS = 3e9;

  static Timing of(Result result) {
    return new Timing(
        Durations.seconds(result.elapsed()), result.evaluations(), result.best().value());
  }

  static Timing of(Optimizer optimizer, Size size) {
    return of(optimizer.particles(size.particles()).stop(Stop.iterations(size.iterations())).run());
  }

  static Timing parse(String output) {
    String[] fields = output.lines().reduce("", (earlier, later) -> later).split(" ", -1);
    return new Timing(
        Double.parseDouble(fields[0]), Long.parseLong(fields[1]), Double.parseDouble(fields[2]));
  }

  /**
   * Prints the timing of a run, once smaller runs have warmed the JVM up. A short run is repeated
   * first, as JAX's is, since the JIT compiler starts again when the size changes.
   */
  static void printWarm(Size size, Function<Size, Timing> run) {
    Size small =
        new Size(
            Math.min(size.particles(), 256), size.dimension(), Math.min(size.iterations(), 100));
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      Objects.requireNonNull(run.apply(small));
    }
    long start = System.nanoTime();
    Timing timing = run.apply(size);
    while (secondsSince(start) < 1) {
      timing = run.apply(size);
    }
    System.out.println(timing.seconds + " " + timing.evaluations + " " + timing.best);
  }

  static double secondsSince(long nanoTime) {
    return (double) (System.nanoTime() - nanoTime) / 1e9;
  }

  double nanosPerEvaluation() {
    return seconds * 1e9 / (double) evaluations;
  }
}
