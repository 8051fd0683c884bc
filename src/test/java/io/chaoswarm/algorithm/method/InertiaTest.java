package io.chaoswarm.algorithm.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InertiaTest {
  private static double[] weights(String kind) {
    Settings settings = Algorithm.pso().with("inertia", kind).checkedSettings(1);
    Method.Plan plan = new Method.Plan(1, 1001);
    LongToDoubleFunction schedule = Inertia.schedule(settings, plan, Inertia.chaos(settings, plan));
    return LongStream.range(0, 2000).mapToDouble(schedule).toArray();
  }

  @Test
  void fallingWeightsRunFromStartToEndAndStayThere() {
    double[] linear = weights("linear");
    assertArrayEquals(
        new double[] {0.9, 0.65, 0.4, 0.4},
        new double[] {linear[0], linear[500], linear[1000], linear[1999]},
        1e-15);
    assertEquals(0.4 + 0.5 / Math.E, weights("exponential")[100], 1e-15);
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
