package io.chaoswarm.engine;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A range for each coordinate. It is immutable. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  public Box(int dimension, IntToDoubleFunction lowerOf, IntToDoubleFunction upperOf) {
    lower = new double[dimension];
    upper = new double[dimension];
    for (int d = 0; d < dimension; d++) {
      // Adding zero turns -0 into 0, which the moves rely on.
      lower[d] = lowerOf.applyAsDouble(d) + 0.0;
      upper[d] = upperOf.applyAsDouble(d) + 0.0;
    }
  }

  public static Box of(Bounds bounds) {
    return new Box(bounds.dimension(), bounds::lower, bounds::upper);
  }

  public int dimension() {
    return lower.length;
  }

  public double lower(int d) {
    return lower[d];
  }

  public double upper(int d) {
    return upper[d];
  }

  public double width(int d) {
    return upper[d] - lower[d];
  }

  /** The nearest number in a coordinate's range. */
  public double clamp(int d, double x) {
    return x < lower[d] ? lower[d] : upper[d] < x ? upper[d] : x + 0.0;
  }

  /** The number at a share of a coordinate's range. */
  public double at(int d, double share) {
    return clamp(d, lower[d] + width(d) * share);
  }

  /** The box that reaches from a point by shares of this one's widths, even past its walls. */
  public Box around(double[] centre, double below, double above) {
    return new Box(
        dimension(), d -> centre[d] - below * width(d), d -> centre[d] + above * width(d));
  }

  /** The part of this box that lies in another. */
  public Box within(Box other) {
    return new Box(dimension(), d -> other.clamp(d, lower[d]), d -> other.clamp(d, upper[d]));
  }

  /** The lower bounds, then the upper bounds. */
  public double[] ends() {
    double[] ends = Arrays.copyOf(lower, 2 * lower.length);
    System.arraycopy(upper, 0, ends, lower.length, upper.length);
    return ends;
  }

  public Box kept(Ledger ledger) {
    double[] ends = ends();
    ledger.fill(ends);
    return new Box(dimension(), d -> ends[d], d -> ends[dimension() + d]);
  }
}
