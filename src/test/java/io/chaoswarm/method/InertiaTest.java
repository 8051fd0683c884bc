package io.chaoswarm.method;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class InertiaTest {
  private static double[] weights(String kind) {
    Algorithm pso = Algorithm.pso().with("inertia", kind);
    DoubleStream.Builder weights = DoubleStream.builder();
    Algorithm watcher =
        Algorithm.builder(
                "watcher",
                setup -> {
                  ChaoticSequences chaos = setup.chaos(1);
                  return (swarm, now) ->
                      weights.add(Inertia.weight(ALGORITHMS.settingsOf(pso), now, chaos));
                })
            .build();
    // Without a budget 1,000 iterations are planned, and this run goes on past them.
    Optimizer.of(Problem.minimize("x[1]", Bounds.cube(1, 0, 1)))
        .algorithm(watcher)
        .particles(1)
        .seed(1)
        .stop(Stop.when(progress -> progress.iterations() == 2000))
        .run();
    return weights.build().toArray();
  }

  @Test
  void fallingWeightsRunFromStartToEndAndStayThere() {
    double[] linear = weights("linear");
    assertArrayEquals(
        new double[] {0.9, 0.9 - 0.5 / 3, 0.4, 0.4},
        new double[] {linear[0], linear[333], linear[999], linear[1999]},
        1e-15);
    assertEquals(0.4 + 0.5 * Math.exp(-10.0 / 9), weights("exponential")[111], 1e-15);
  }

  @Test
  void randomWeightsCoverTheirRange() {
    assertEquals(0.65, Arrays.stream(weights("random")).average().orElseThrow(), 0.01);
    assertTrue(Arrays.stream(weights("random")).allMatch(w -> w >= 0.4 && w < 0.9));
  }

  @Test
  void chaoticWeightsFollowTheLogisticMap() {
    double[] weights = weights("chaotic");
    for (int t = 1000; t < 1999; t++) {
      double z = weights[t] / 0.4;
      assertEquals(4 * z * (1 - z), weights[t + 1] / 0.4, 1e-12);
    }
  }
}
