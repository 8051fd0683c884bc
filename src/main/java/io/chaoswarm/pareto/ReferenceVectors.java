package io.chaoswarm.pareto;

import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.PointChecks;
import io.chaoswarm.pareto.geometry.PointTree;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Directions from the ideal point, which share a front out among a population: the reference points
 * of NSGA-III, the weights of MOEA/D and the vectors of RVEA. It is immutable.
 */
public final class ReferenceVectors {
  private static final int VECTORS_AT_ONCE = 64;

  private final double[][] vectors;
  private final double[][] units;

  /** Of two unit vectors, the nearer to a third has the smaller angle to it. */
  private final PointTree tree;

  private ReferenceVectors(double[][] vectors) {
    this.vectors = vectors;
    units = Arrays.stream(vectors).map(ReferenceVectors::unit).toArray(double[][]::new);
    tree = new PointTree(units);
  }

  /** Vectors of your own, which are finite and not 0. */
  public static ReferenceVectors of(double[][] vectors) {
    double[][] copy = PointChecks.checked("the set of reference vectors", vectors);
    for (int k = 0; k < copy.length; k++) {
      if (Arrays.stream(copy[k]).allMatch(part -> part == 0)) {
        throw new IllegalArgumentException(
            "reference vector " + (k + 1) + " is 0, so it has no direction");
      }
    }
    return new ReferenceVectors(copy);
  }

  /**
   * The finest lattice on the unit simplex (Das and Dennis 1998) with at most {@code most} vectors.
   * If they all lie on the simplex's boundary, an inner layer at half the scale uses the remaining
   * count (Deb and Jain 2014).
   */
  public static ReferenceVectors lattice(int objectives, int most) {
    int[] layers = layers(objectives, most);
    List<double[]> all = new ArrayList<>();
    for (int layer = 0; layer < layers.length; layer++) {
      int[] parts = new int[objectives];
      parts[0] = layers[layer];
      do {
        double[] vector = new double[objectives];
        for (int k = 0; k < objectives; k++) {
          double share = (double) parts[k] / layers[layer];
          vector[k] = layer == 0 ? share : (share + 1.0 / objectives) / 2;
        }
        all.add(vector);
      } while (advance(parts));
    }
    return new ReferenceVectors(all.toArray(double[][]::new));
  }

  /** The size of that {@link #lattice}. */
  public static int count(int objectives, int most) {
    return Arrays.stream(layers(objectives, most))
        .map(each -> (int) points(objectives, each))
        .sum();
  }

  /** The divisions of each layer. */
  private static int[] layers(int objectives, int most) {
    if (objectives < 2 || most < objectives) {
      throw new IllegalArgumentException(
          "a lattice needs at least 2 objectives and a vector for each, not "
              + most
              + " vectors for "
              + objectives);
    }
    int outer = divisions(objectives, most);
    int inner = outer < objectives ? divisions(objectives, most - points(objectives, outer)) : 0;
    return inner == 0 ? new int[] {outer} : new int[] {outer, inner};
  }

  private static int divisions(int objectives, long most) {
    int divisions = 0;
    while (points(objectives, divisions + 1) <= most) {
      divisions++;
    }
    return divisions;
  }

  /** The size of one layer: (divisions + objectives - 1) choose divisions. */
  private static long points(int objectives, int divisions) {
    long count = 1;
    for (int k = 1; k <= Math.min(divisions, objectives - 1); k++) {
      count = count * ((long) Math.max(divisions, objectives - 1) + k) / k;
    }
    return count;
  }

  /** Steps to the next way of splitting the same sum, and returns false after the last. */
  private static boolean advance(int[] parts) {
    int last = parts.length - 1;
    for (int k = last - 1; k >= 0; k--) {
      if (parts[k] > 0) {
        int tail = parts[last];
        parts[last] = 0;
        parts[k]--;
        parts[k + 1] = tail + 1;
        return true;
      }
    }
    return false;
  }

  /** The number of vectors. */
  public int size() {
    return vectors.length;
  }

  /** A copy of the vector at an index. */
  public double[] vector(int index) {
    return vectors[index].clone();
  }

  /** For each point, measured from the ideal one, the vector at the least angle. */
  public int[] associate(double[][] points) {
    double[][] directions = new double[points.length][];
    for (int k = 0; k < points.length; k++) {
      directions[k] = directionOf(points[k]);
    }
    return tree.nearestTo(directions, Metric.SQUARED);
  }

  /** The angle between a vector and a point, in radians. */
  public double angle(int index, double[] point) {
    double[] direction = directionOf(point);
    double squares = 0;
    for (int k = 0; k < direction.length; k++) {
      squares += (direction[k] - units[index][k]) * (direction[k] - units[index][k]);
    }
    return angleOf(squares);
  }

  /** For each vector, the least angle to another. */
  public double[] leastAngles() {
    return Arrays.stream(tree.neighbours(Metric.SQUARED))
        .mapToDouble(nearest -> angleOf(nearest.distance()))
        .toArray();
  }

  /**
   * For each vector, the indices of the {@code count} nearest by Euclidean distance, itself first.
   */
  public int[][] neighbourhoods(int count) {
    if (count < 1 || count > size()) {
      throw new IllegalArgumentException(
          "a neighbourhood has from 1 to " + size() + " vectors, not " + count);
    }
    PointTree places = new PointTree(vectors);
    int[][] all = new int[size()][];
    Workers.share(
        all.length,
        VECTORS_AT_ONCE,
        own -> all[own] = places.nearestSeveral(vectors[own], Metric.SQUARED, count));
    return all;
  }

  @Override
  public String toString() {
    return Numbers.counted(size(), "reference vector") + " of " + vectors[0].length + " objectives";
  }

  private double[] directionOf(double[] point) {
    if (point.length != vectors[0].length) {
      throw new IllegalArgumentException(
          "the reference vectors have "
              + vectors[0].length
              + " objectives, but a point has "
              + point.length);
    }
    return unit(point);
  }

  /** The chord gives small angles exactly, where the cosine would lose half of their digits. */
  private static double angleOf(double squaredChord) {
    return 2 * StrictMath.asin(Math.min(1, Math.sqrt(squaredChord) / 2));
  }

  /** A point without a direction stays 0, and one with infinite parts points along those. */
  private static double[] unit(double[] point) {
    double largest = 0;
    for (double part : point) {
      largest = Math.abs(part) > largest ? Math.abs(part) : largest;
    }
    double[] unit = new double[point.length];
    double squares = 0;
    for (int k = 0; k < unit.length; k++) {
      double share = Double.isInfinite(point[k]) ? Math.signum(point[k]) : point[k] / largest;
      unit[k] = Double.isNaN(share) ? 0 : share;
      squares += unit[k] * unit[k];
    }
    double length = Math.max(1, Math.sqrt(squares));
    Arrays.setAll(unit, k -> unit[k] / length);
    return unit;
  }
}
