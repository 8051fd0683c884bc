package io.chaoswarm.pareto.geometry;

import java.util.List;

/** The smallest box around some points. It counts in halves, so that no width overflows. */
public final class Extent {
  private static final double MARGIN = 0.1;

  private final double[] lowest;
  private final double[] highest;

  /** There must be a point. */
  public Extent(double[][] points) {
    lowest = points[0].clone();
    highest = points[0].clone();
    for (double[] point : points) {
      for (int k = 0; k < point.length; k++) {
        lowest[k] = point[k] < lowest[k] ? point[k] : lowest[k];
        highest[k] = point[k] > highest[k] ? point[k] : highest[k];
      }
    }
  }

  public double lowest(int objective) {
    return lowest[objective];
  }

  public double highest(int objective) {
    return highest[objective];
  }

  /** The usual corner of a hypervolume: a tenth of each range beyond its end. */
  public double[] cornerBeyond() {
    double[] corner = new double[highest.length];
    for (int k = 0; k < corner.length; k++) {
      double margin = MARGIN * highest[k] - MARGIN * lowest[k];
      corner[k] =
          Math.min(
              Double.MAX_VALUE,
              highest[k] + (margin > 0 ? margin : MARGIN * Math.max(1, Math.abs(highest[k]))));
    }
    return corner;
  }

  /** Where a value lies, from 0 to 1 within the box. A constant objective gives 0. */
  public double share(int objective, double value) {
    double half = 0.5 * highest[objective] - 0.5 * lowest[objective];
    return half > 0 ? (0.5 * value - 0.5 * lowest[objective]) / half + 0.0 : 0;
  }

  /** The shares of each point. */
  public double[][] shares(double[][] points) {
    double[][] shares = new double[points.length][lowest.length];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < lowest.length; k++) {
        shares[i][k] = share(k, points[i][k]);
      }
    }
    return shares;
  }

  List<double[]> corners() {
    return List.of(lowest, highest);
  }
}
