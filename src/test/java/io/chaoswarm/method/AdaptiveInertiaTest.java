package io.chaoswarm.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Score;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AdaptiveInertiaTest {
  private static double[] weights(double leader, double shareDone, double... values) {
    return new AdaptiveInertia(0.4, 0.9)
        .weights(
            Arrays.stream(values).mapToObj(value -> Score.of(0, value)).toList(),
            Score.of(0, leader),
            shareDone);
  }

  /** A is 5, B is 2 and eta is 2. */
  @Test
  void eachThirdOfTheSwarmFollowsItsEquation() {
    double poor = 1.5 - 1 / (1 + 1.5 * Math.exp(-3));
    assertArrayEquals(new double[] {0.65, 0.9, 0.9, poor}, weights(0, 0, 1, 2, 3, 14), 1e-15);
    assertArrayEquals(new double[] {0.65, 0.65, 0.65, poor}, weights(0, 0.5, 1, 2, 3, 14), 1e-15);
    assertArrayEquals(
        new double[] {0.4, 0.4, 0.4}, Arrays.copyOf(weights(1, 1, 1, 2, 3, 14), 3), 1e-15);
  }

  @Test
  void anyScoresGiveFiniteWeights() {
    double[] awkward = {0, 1, -1e308, 1e308, Double.NaN, Double.POSITIVE_INFINITY};
    for (double a : awkward) {
      for (double b : awkward) {
        for (double leader : awkward) {
          assertTrue(
              Arrays.stream(weights(leader, 0.3, a, a, b)).allMatch(w -> w >= 0.4 && w <= 1.5));
        }
      }
    }
  }
}
