package io.chaoswarm.pareto;

/** Turns several minimised objectives into one number, which is lower for a better point. */
@FunctionalInterface
public interface Scalarization {
  /**
   * The scalarised value of a point.
   *
   * @param weights one for each objective, none below 0 and not all 0
   * @param ideal the least known value of each objective
   */
  double of(double[] values, double[] weights, double[] ideal);

  /** The weighted sum, which reaches only the convex parts of a front. */
  static Scalarization weightedSum() {
    return (values, weights, ideal) -> {
      double sum = 0;
      for (int k = 0; k < values.length; k++) {
        sum += weights[k] * (values[k] - ideal[k]);
      }
      return sum;
    };
  }

  /** The largest weighted distance from the ideal point. A weight counts as 1e-6 at least. */
  static Scalarization tchebycheff() {
    return (values, weights, ideal) -> {
      double largest = 0;
      for (int k = 0; k < values.length; k++) {
        largest = Math.max(largest, Math.abs(values[k] - ideal[k]) * Math.max(weights[k], 1e-6));
      }
      return largest;
    };
  }

  /**
   * The achievement scalarising function (ASF), which divides by the weights, and so is least where
   * their ray from the ideal point meets the front. A weight counts as 1e-6 at least.
   */
  static Scalarization achievement() {
    return (values, weights, ideal) -> {
      double largest = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < values.length; k++) {
        largest = Math.max(largest, (values[k] - ideal[k]) / Math.max(weights[k], 1e-6));
      }
      return largest;
    };
  }

  /**
   * The penalty-based boundary intersection (PBI) of Zhang and Li (2007): the distance along the
   * weights' ray from the ideal point, plus {@code theta} times the distance from that ray.
   */
  static Scalarization penaltyBoundary(double theta) {
    return (values, weights, ideal) -> {
      double product = 0;
      double squares = 0;
      for (int k = 0; k < values.length; k++) {
        product += (values[k] - ideal[k]) * weights[k];
        squares += weights[k] * weights[k];
      }
      double aside = 0;
      for (int k = 0; k < values.length; k++) {
        double gap = values[k] - ideal[k] - product / squares * weights[k];
        aside += gap * gap;
      }
      return Math.abs(product) / Math.sqrt(squares) + theta * Math.sqrt(aside);
    };
  }
}
