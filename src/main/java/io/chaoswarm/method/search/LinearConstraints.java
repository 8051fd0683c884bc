package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The constraints that have so far behaved linearly, and a repair of points that violate them. Each
 * confines a linear form to a band. An equality arrives as |h| - tolerance, which folds back up at
 * -tolerance; that tolerance is its depth. An inequality's depth is infinite.
 */
final class LinearConstraints implements Stateful {
  /**
   * Tolerances relative to the size of a constraint's terms: its rounding error, and the residual
   * above which it counts as nonlinear.
   */
  private static final double ROUNDING = 1e-14;

  private static final double CURVED = 1e-7;

  private final ValueSpace space;
  private double[][] slopes = {};
  private double[] offsets = {};

  /**
   * Each constraint's depth: infinite until it is seen to fold, and NaN once it proves nonlinear.
   */
  private double[] depths = {};

  /** The coordinates of each linear constraint, and the linear constraints of each coordinate. */
  private int[][] terms = {};

  private int[][] users = {};

  LinearConstraints(ValueSpace space) {
    this.space = space;
  }

  /** Assumes that every constraint is linear, with these slopes and these values at a point. */
  void assume(double[][] measured, double[] point, double[] values) {
    slopes = measured;
    offsets =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] - Algebra.dot(slopes[i], point))
            .toArray();
    depths =
        Arrays.stream(offsets)
            .map(offset -> Double.isFinite(offset) ? Double.POSITIVE_INFINITY : Double.NaN)
            .toArray();
    index();
  }

  private void index() {
    terms = new int[slopes.length][];
    Arrays.setAll(
        terms,
        i ->
            Arrays.stream(space.free)
                .filter(d -> !Double.isNaN(depths[i]) && slopes[i][d] != 0)
                .toArray());
    int[] linear = IntStream.range(0, terms.length).filter(i -> terms[i].length > 0).toArray();
    users = new int[space.lower.length][];
    Arrays.setAll(users, d -> Arrays.stream(linear).filter(i -> slopes[i][d] != 0).toArray());
  }

  boolean any() {
    return Arrays.stream(terms).anyMatch(own -> own.length > 1);
  }

  boolean anyEquality() {
    return IntStream.range(0, terms.length)
        .anyMatch(i -> terms[i].length > 1 && Double.isFinite(depths[i]));
  }

  /**
   * Learns depths from the constraints' true values at some points, and drops those that fit no
   * band.
   */
  void check(double[][] points, double[][] values) {
    boolean dropped = false;
    for (int k = 0; k < points.length; k++) {
      double[][] forms = forms(points[k]);
      for (int i = 0; i < terms.length; i++) {
        double error = CURVED * forms[1][i];
        double depth = -(values[k][i] + forms[0][i]) / 2;
        if (terms[i].length > 0 && Math.abs(values[k][i] - forms[0][i]) > error) {
          boolean known = Double.isFinite(depths[i]);
          boolean folds = known ? Math.abs(depth - depths[i]) <= error : depth >= -error;
          dropped |= !folds;
          depths[i] =
              !folds || Double.isNaN(depths[i])
                  ? Double.NaN
                  : known ? depths[i] : Math.max(0, depth);
        }
      }
    }
    if (dropped) {
      index();
    }
  }

  /** Each constraint's linear form at a point, and the size of its terms. */
  private double[][] forms(double[] point) {
    double[][] forms = {offsets.clone(), Arrays.stream(offsets).map(Math::abs).toArray()};
    for (int i = 0; i < terms.length; i++) {
      for (int d : terms[i]) {
        forms[0][i] += slopes[i][d] * point[d];
        forms[1][i] += Math.abs(slopes[i][d] * point[d]);
      }
    }
    return forms;
  }

  /** By how much a form must fall to lie safely within its band; 0 if it is in it. */
  private double excess(int i, double form, double size) {
    double rounding = ROUNDING * size;
    double margin = Math.min(depths[i], 1000 * rounding);
    double below = form + 2 * depths[i];
    return form > rounding ? form + margin : below < -rounding ? below - margin : 0;
  }

  /**
   * Mends one broken constraint after another, each by the one coordinate that leaves the least
   * broken. In an assignment that gives a chain of exchanges.
   *
   * @param held the coordinates that are changed only as a last resort; it adds those that it
   *     changes
   */
  void repair(double[] point, BitSet held, RandomStream random) {
    double[][] forms = forms(point);
    int[] broken = new int[terms.length];
    for (int turn = 0; turn < 2 * point.length; turn++) {
      int count = 0;
      for (int i = 0; i < terms.length; i++) {
        if (terms[i].length > 0 && excess(i, forms[0][i], forms[1][i]) != 0) {
          broken[count++] = i;
        }
      }
      if (count == 0) {
        return;
      }
      int i = broken[random.below(count)];
      if (!mend(i, point, forms, held, random) && !mend(i, point, forms, new BitSet(), random)) {
        return;
      }
    }
  }

  private boolean mend(int i, double[] point, double[][] forms, BitSet held, RandomStream random) {
    double excess = excess(i, forms[0][i], forms[1][i]);
    int chosen = -1;
    double change = 0;
    int least = Integer.MAX_VALUE;
    int ties = 0;
    for (int d : terms[i]) {
      double wanted = -excess / slopes[i][d];
      double own =
          space.nearest(
                  d, point[d] + Math.copySign(Math.max(Math.abs(wanted), space.steps[d]), wanted))
              - point[d];
      if (own != 0 && !held.get(d)) {
        int harm = harm(d, own, forms);
        ties = harm < least ? 1 : harm == least ? ties + 1 : ties;
        if (harm < least || (harm == least && random.below(ties) == 0)) {
          least = harm;
          chosen = d;
          change = own;
        }
      }
    }
    if (chosen >= 0) {
      point[chosen] += change;
      held.set(chosen);
      for (int user : users[chosen]) {
        forms[0][user] += slopes[user][chosen] * change;
        forms[1][user] = Math.max(forms[1][user], Math.abs(slopes[user][chosen] * point[chosen]));
      }
    }
    return chosen >= 0;
  }

  /** How many more constraints are broken after a change to a coordinate. */
  private int harm(int d, double change, double[][] forms) {
    int harm = 0;
    for (int i : users[d]) {
      harm += excess(i, forms[0][i] + slopes[i][d] * change, forms[1][i]) != 0 ? 1 : 0;
      harm -= excess(i, forms[0][i], forms[1][i]) != 0 ? 1 : 0;
    }
    return harm;
  }

  @Override
  public void state(State state) {
    slopes = state.rows("slopes", slopes);
    offsets = state.numbers("offsets", offsets);
    depths = state.numbers("depths", depths);
    index();
  }
}
