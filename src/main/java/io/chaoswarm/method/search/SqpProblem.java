package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;

/**
 * The problem that an {@link Sqp} solves: one objective under the constraints, and under limits on
 * any other objectives.
 *
 * <p>An equality arrives as |h| - tolerance, and looks like any inequality except that it never
 * falls below -tolerance. So each constraint has a depth, the furthest it has been seen below 0,
 * and a step may aim for at most twice that depth. This keeps an equality within its band, while an
 * inequality's depth soon grows too large to matter.
 */
final class SqpProblem implements Stateful {
  /** A position with its value and its constraints. */
  static final class Point {
    final double[] position;
    final double value;
    final double[] constraints;

    Point(double[] position, double value, double[] constraints) {
      this.position = position;
      this.value = value;
      this.constraints = constraints;
    }

    boolean usable() {
      return Double.isFinite(value + Algebra.sum(constraints));
    }

    boolean feasible() {
      return Arrays.stream(constraints).allMatch(each -> each <= 0);
    }
  }

  final Bounds box;
  final int[] free;
  private double[] depths = {};
  private int objective;
  private double[] limits = {};

  SqpProblem(Bounds box) {
    this.box = box;
    free = new MirroredBox(box, false).free;
  }

  /**
   * Chooses the objective to minimise, and sets each objective's upper limit, possibly infinite.
   */
  void aim(int chosen, double[] ofObjectives) {
    objective = chosen;
    limits = ofObjectives;
  }

  /** Builds a point, with the objectives' limits as further constraints, and updates the depths. */
  Point point(double[] position, Score score, double[] constraints) {
    depths = depths.length == 0 ? new double[constraints.length] : depths;
    for (int i = 0; i < constraints.length; i++) {
      depths[i] = -constraints[i] > depths[i] ? -constraints[i] : depths[i];
    }
    double[] values = score.values();
    double[] all = Arrays.copyOf(constraints, constraints.length + limits.length);
    for (int k = 0; k < limits.length; k++) {
      all[constraints.length + k] =
          k < values.length && Double.isFinite(limits[k]) ? values[k] - limits[k] : -1;
    }
    return new Point(position, objective < values.length ? values[objective] : Double.NaN, all);
  }

  double depth(int constraint) {
    return constraint < depths.length ? depths[constraint] : Double.POSITIVE_INFINITY;
  }

  /**
   * A constraint's value with the kink of |h| unfolded, supposing it is an equality just crossed.
   */
  double mirrored(int constraint, double value) {
    return -value - 2 * depth(constraint);
  }

  /** The position after a step in shares of the widths. */
  double[] moved(double[] position, double length, double[] step) {
    double[] moved = position.clone();
    for (int i = 0; i < free.length; i++) {
      moved[free[i]] =
          box.clamp(free[i], position[free[i]] + length * step[i] * box.width(free[i]));
    }
    return moved;
  }

  /** The step from one position to another. */
  double[] between(double[] from, double[] to) {
    return Arrays.stream(free).mapToDouble(d -> (to[d] - from[d]) / box.width(d)).toArray();
  }

  @Override
  public void state(State state) {
    depths = state.numbers("depths", depths);
    objective = state.count("objective", objective);
    limits = state.numbers("limits", limits);
  }
}
