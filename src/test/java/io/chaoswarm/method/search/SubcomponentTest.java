package io.chaoswarm.method.search;

import static org.junit.jupiter.api.Assertions.assertFalse;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.problem.Bounds;
import org.junit.jupiter.api.Test;

class SubcomponentTest {
  /**
   * Only one direction matters, so the covariance becomes singular long before the steps vanish.
   */
  @Test
  void aSingularCovarianceDoesNotEndTheSearch() {
    int pairs = 24;
    double[] context = {0.3, -0.2, 0.1};
    Subcomponent part = new Subcomponent(Bounds.cube(3, -1, 1), new int[] {0, 1, 2}, 1, context);
    RandomStream random = new RandomStream(1);
    for (int generation = 0; generation < 100; generation++) {
      double[] centre = new double[3];
      double[][] steps = new double[pairs][3];
      CmaEs.Samples samples = part.sample(random, pairs, centre, steps);
      double[] values = new double[2 * pairs];
      for (int k = 0; k < values.length; k++) {
        double[] step = steps[k % pairs];
        values[k] = Math.abs(centre[0] + centre[1] + (k < pairs ? 1 : -1) * (step[0] + step[1]));
      }
      part.learn(samples, values, context, Math.abs(context[0] + context[1]));
      assertFalse(part.ended, "generation " + generation);
    }
  }
}
