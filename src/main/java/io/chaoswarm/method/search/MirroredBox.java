package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The box as an endless space, in units of its widths and without its fixed coordinates. Each wall
 * is a mirror with a rounded edge, so that an optimum on it becomes a smooth minimum.
 */
final class MirroredBox {
  /** A wider range stands for no bounds at all, and says nothing of a variable's scale. */
  static final double WIDEST = 1e12;

  /**
   * The margin from the walls, as a share of each width, for a start in many variables. There the
   * centre is far nearer to most optima than a uniform point is.
   */
  static final double CENTRAL = 0.45;

  private static final double EDGE = 0.05;
  private static final double WIDEST_RATIO = 1e4;

  /** The indices in the box of the coordinates that are not fixed. */
  final int[] free;

  private final Bounds box;

  /** The point of the box nearest to zero, so that small numbers keep their digits. */
  private final double[] origin;

  private final double[] lower;

  /** For a coordinate on a logarithmic scale, the logarithm of the ratio that it spans; else 0. */
  private final double[] bends;

  /** exp(bend) - 1 for each coordinate. */
  private final double[] spans;

  /**
   * @param logarithmic whether to stretch the variables that have one sign and span over a decade.
   *     Those are often rates and scales, whose valleys are straighter so.
   */
  MirroredBox(Bounds box, boolean logarithmic) {
    this.box = box;
    free = IntStream.range(0, box.dimension()).filter(d -> box.width(d) > 0).toArray();
    origin = IntStream.range(0, box.dimension()).mapToDouble(d -> box.clamp(d, 0)).toArray();
    lower =
        Arrays.stream(free).mapToDouble(d -> (box.lower(d) - origin[d]) / box.width(d)).toArray();
    bends = Arrays.stream(free).mapToDouble(d -> logarithmic ? bendOf(d) : 0).toArray();
    spans = Arrays.stream(bends).map(bend -> StrictMath.exp(bend) - 1).toArray();
  }

  private double bendOf(int d) {
    double ratio = Math.min(WIDEST_RATIO, 1 + box.width(d) / Math.abs(origin[d]));
    return ratio > 10 && (box.lower(d) >= 0 || box.upper(d) <= 0) ? StrictMath.log(ratio) : 0;
  }

  /** The shortest step that is worth taking. */
  double finest() {
    return finest(Arrays.stream(free).mapToDouble(box::width));
  }

  /** The shortest useful step for variables of the given widths. */
  static double finest(DoubleStream widths) {
    return Math.max(1e-300, 1e-20 * Math.min(1, WIDEST / widths.max().orElse(1)));
  }

  /** A uniform point that keeps a share of each width from the walls. */
  double[] random(RandomStream random, double margin) {
    return Arrays.stream(lower)
        .map(low -> low + margin + (1 - 2 * margin) * random.uniform())
        .toArray();
  }

  double[] position(double[] point) {
    double[] position = origin.clone();
    for (int i = 0; i < free.length; i++) {
      position[free[i]] = coordinate(i, point[i]);
    }
    return position;
  }

  double coordinate(int i, double value) {
    double folded = folded(i, value);
    if (bends[i] == 0) {
      return folded;
    }
    int d = free[i];
    double share = (folded - origin[d]) / box.width(d);
    double bent = (StrictMath.exp(bends[i] * Math.abs(share)) - 1) / spans[i];
    return box.clamp(d, origin[d] + box.width(d) * Math.copySign(bent, share));
  }

  private double straightened(int i, double x) {
    if (bends[i] == 0) {
      return x;
    }
    int d = free[i];
    double bent = (x - origin[d]) / box.width(d);
    double share = StrictMath.log(1 + Math.abs(bent) * spans[i]) / bends[i];
    return origin[d] + box.width(d) * Math.copySign(share, bent);
  }

  private double folded(int i, double value) {
    int d = free[i];
    double share = value - lower[i];
    if (share >= EDGE && share <= 1 - EDGE) {
      return box.clamp(d, origin[d] + box.width(d) * value);
    }
    double span = 1 + 2 * EDGE;
    boolean far = Math.abs(share + EDGE) > span && Double.isFinite(share);
    double turns = far ? Math.rint((share + EDGE) / (2 * span)) : 0;
    double fromLower = Double.isFinite(share) ? Math.abs(share + EDGE - 2 * span * turns) : 0;
    double fromWall = Math.min(fromLower, span - fromLower);
    double depth =
        box.width(d) * (fromWall < 2 * EDGE ? fromWall * fromWall / (4 * EDGE) : fromWall - EDGE);
    return box.clamp(d, fromWall == fromLower ? box.lower(d) + depth : box.upper(d) - depth);
  }

  /**
   * By how many widths a point lies past the rounded edges of the mirrors, in all coordinates
   * together.
   */
  double beyondMirrors(double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += Math.max(0, Math.abs(point[i] - lower[i] - 0.5) - 0.5 - 2 * EDGE);
    }
    return sum;
  }

  /** The reverse of {@link #position}, to a few roundings. */
  double[] point(double[] position) {
    double[] point = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      int d = free[i];
      double x = straightened(i, position[d]);
      double above = (x - box.lower(d)) / box.width(d);
      double below = (box.upper(d) - x) / box.width(d);
      point[i] =
          above < EDGE
              ? lower[i] - EDGE + Math.sqrt(4 * EDGE * Math.max(0, above))
              : below < EDGE
                  ? lower[i] + 1 + EDGE - Math.sqrt(4 * EDGE * Math.max(0, below))
                  : (x - origin[d]) / box.width(d);
    }
    return point;
  }
}
