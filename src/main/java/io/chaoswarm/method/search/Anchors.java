package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Converged points of a Pareto set, and the interpolation between them. A place is a point's
 * coordinates along the set; see {@link VariableRoles}.
 */
final class Anchors implements Stateful {
  @SuppressWarnings("ArrayRecordComponent") // Anchors are never compared, and nobody changes one.
  record Anchor(double[] place, double[] position, Score score) {}

  static final int NONE = -1;

  /** The anchors that one prediction is made of. Each is a term of the device's rule. */
  private static final int NEAR = 9;

  private static final Rule BLEND =
      Rule.step(
              "nearest = anchors[anchor0]",
              IntStream.range(1, NEAR)
                  .mapToObj(k -> " + share" + k + "*(anchors[anchor" + k + "] - nearest)")
                  .collect(Collectors.joining("", "x = nearest", "")))
          .wall("clamp");

  final List<Anchor> all = new ArrayList<>();

  /** The anchors that shape the set around a place, the nearest first. */
  int[] around(double[] place, int except) {
    double[] distances = all.stream().mapToDouble(each -> distance(each.place(), place)).toArray();
    // Selection, since this runs for every predicted point and few of many are wanted.
    int[] near = new int[Math.min(NEAR, except == NONE ? all.size() : all.size() - 1)];
    for (int rank = 0; rank < near.length; rank++) {
      int nearest = NONE;
      for (int k = 0; k < distances.length; k++) {
        nearest =
            k != except && (nearest == NONE || distances[k] < distances[nearest]) ? k : nearest;
      }
      near[rank] = nearest;
      distances[nearest] = Double.POSITIVE_INFINITY;
    }
    return near;
  }

  Anchor nearest(double[] place) {
    return all.get(around(place, NONE)[0]);
  }

  static double distance(double[] a, double[] b) {
    return Algebra.norm(Algebra.difference(a, b));
  }

  /**
   * The position at a place, by moving least squares (Lancaster and Salkauskas 1981): an affine fit
   * in which near anchors weigh most. It is exact on a flat set, and keeps the bits of a coordinate
   * that all of them share.
   *
   * @param except an anchor to do without, or {@link #NONE}
   */
  double[] predict(double[] place, int except) {
    int[] near = around(place, except);
    double[] nearest = all.get(near[0]).position();
    double[] shares = shares(place, near);
    double[] position = nearest.clone();
    for (int k = 1; k < near.length; k++) {
      double[] other = all.get(near[k]).position();
      for (int d = 0; d < position.length; d++) {
        position[d] += shares[k] * (other[d] - nearest[d]);
      }
    }
    return position;
  }

  /**
   * {@link #predict} for many places as a rule, so that only the anchors are sent to the device.
   */
  Rule predictions(double[][] places, int except) {
    int[][] indices = new int[NEAR][places.length];
    double[][] factors = new double[NEAR][places.length];
    for (int point = 0; point < places.length; point++) {
      int[] near = around(places[point], except);
      double[] shares = shares(places[point], near);
      for (int k = 0; k < near.length; k++) {
        indices[k][point] = near[k];
        factors[k][point] = shares[k];
      }
    }
    Rule rule = BLEND.withMatrix("anchors", positions()).withIndices("anchor0", indices[0]);
    for (int k = 1; k < NEAR; k++) {
      rule = rule.withIndices("anchor" + k, indices[k]).withEach("share" + k, factors[k]);
    }
    return rule;
  }

  private double[][] positions() {
    return all.stream().map(Anchor::position).toArray(double[][]::new);
  }

  /**
   * Each anchor's coefficient in the weighted affine fit, by Gram-Schmidt on the constant and the
   * axes. The query place is carried along as a last entry of weight 0. An axis in which the
   * anchors do not differ gets no slope.
   */
  private double[] shares(double[] place, int[] near) {
    int count = near.length;
    double[] origin = all.get(near[0]).place();
    double[] weights = new double[count + 1];
    for (int k = 0; k < count; k++) {
      double apart = 1e-4 + distance(all.get(near[k]).place(), place);
      weights[k] = 1 / (apart * apart * apart * apart);
    }
    double[] shares = new double[count];
    List<double[]> basis = new ArrayList<>();
    for (int axis = -1; axis < place.length; axis++) {
      double[] column = new double[count + 1];
      for (int k = 0; k <= count; k++) {
        double[] at = k == count ? place : all.get(near[k]).place();
        column[k] = axis < 0 ? 1 : at[axis] - origin[axis];
      }
      double whole = dot(column, column, weights);
      for (double[] earlier : basis) {
        Algebra.add(column, -dot(column, earlier, weights), earlier);
      }
      double left = dot(column, column, weights);
      if (left > 1e-12 * whole) {
        Algebra.scale(column, 1 / Math.sqrt(left));
        basis.add(column);
        Arrays.setAll(shares, k -> shares[k] + weights[k] * column[k] * column[count]);
      }
    }
    return shares;
  }

  private static double dot(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += weights[k] * a[k] * b[k];
    }
    return sum;
  }

  @Override
  public void state(State state) {
    double[][] places =
        state.rows("places", all.stream().map(Anchor::place).toArray(double[][]::new));
    double[][] positions = state.rows("positions", positions());
    List<Score> scores = state.scores("scores", all.stream().map(Anchor::score).toList());
    all.clear();
    for (int k = 0; k < places.length; k++) {
      all.add(new Anchor(places[k], positions[k], scores.get(k)));
    }
  }
}
