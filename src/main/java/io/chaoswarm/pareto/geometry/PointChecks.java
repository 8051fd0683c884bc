package io.chaoswarm.pareto.geometry;

import io.chaoswarm.support.Numbers;

/** Refuses sets of points that no indicator is defined for. */
public final class PointChecks {
  private PointChecks() {}

  /** A copy of a set of finite points of two or more objectives, with 0 in place of -0. */
  public static double[][] checked(String what, double[][] points) {
    if (points.length == 0) {
      throw new IllegalArgumentException(what + " is empty");
    } else if (points[0].length < 2) {
      throw new IllegalArgumentException(
          what + " needs at least 2 objectives, not " + points[0].length);
    }
    double[][] copy = new double[points.length][points[0].length];
    for (int i = 0; i < copy.length; i++) {
      if (points[i].length != points[0].length) {
        throw new IllegalArgumentException(
            what
                + " is ragged: point "
                + (i + 1)
                + " has "
                + Numbers.counted(points[i].length, "value")
                + ", and the first "
                + points[0].length);
      }
      for (int k = 0; k < copy[i].length; k++) {
        copy[i][k] = points[i][k] + 0.0;
        if (!Double.isFinite(copy[i][k])) {
          throw new IllegalArgumentException(
              what + " must be finite, but point " + (i + 1) + " has " + copy[i][k]);
        }
      }
    }
    return copy;
  }

  public static void checkWidth(double[][] front, String what, double[] other) {
    if (other.length != front[0].length) {
      throw new IllegalArgumentException(
          "the front has " + front[0].length + " objectives, but " + what + " has " + other.length);
    }
  }
}
