package io.chaoswarm.run;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.engine.BufferSizes;

/**
 * What a run is expected to ask of its device.
 *
 * @param firstEvaluations those before the first iteration
 * @param evaluations those of each iteration, or the fewest if they vary
 * @param exchanges about how often in an iteration numbers pass between the host and the device
 */
public record Workload(BufferSizes sizes, long firstEvaluations, long evaluations, int exchanges) {
  public static Workload of(Algorithm algorithm, int particles) {
    AlgorithmSpec spec = Algorithms.specOf(algorithm);
    long evaluations = Math.max(1, spec.sizes().evaluations().applyAsLong(particles));
    return new Workload(
        BufferSizes.of(particles, evaluations),
        spec.sizes().firstEvaluations().applyAsLong(particles),
        evaluations,
        spec.traits().exchanges());
  }

  /** Of points that are only evaluated, so many at a time. */
  public static Workload ofBatches(int points) {
    return new Workload(new BufferSizes(points, 0), points, points, 1);
  }
}
