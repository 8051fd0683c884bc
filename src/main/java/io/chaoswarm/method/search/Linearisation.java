package io.chaoswarm.method.search;

import io.chaoswarm.problem.Bounds;

/**
 * The slopes of an objective and its constraints at one point, by central differences, in shares of
 * the box's widths. They may take several rounds.
 */
final class Linearisation {
  private static final double NUDGE = 1e-6;

  /** The floor on a variable's scale when sizing its difference step, as a share of its range. */
  private static final double LEAST_SCALE = 1e-3;

  private static final int MOST_NUMBERS = 1 << 21;

  final double[] slope;
  final SparseColumns jacobian = new SparseColumns();

  /** The Lagrangian's curvature in each coordinate, less its rounding error. */
  final double[] curvature;

  private final SqpProblem problem;
  private final SqpProblem.Point base;
  private final double[] multipliers;
  private int measured;

  Linearisation(SqpProblem problem, SqpProblem.Point base, double[] multipliers) {
    this.problem = problem;
    this.base = base;
    this.multipliers = multipliers;
    slope = new double[problem.free.length];
    curvature = new double[slope.length];
  }

  boolean complete() {
    return measured == slope.length;
  }

  void ask(Round round) {
    int room =
        Math.min(
            Round.room(round.swarm, base.position.length),
            MOST_NUMBERS / Math.max(1, multipliers.length));
    int count = Math.min(slope.length - measured, Math.max(1, room / 2));
    int[] coordinates = new int[2 * count];
    double[] values = new double[2 * count];
    Bounds box = problem.box;
    for (int k = 0; k < count; k++) {
      int d = problem.free[measured + k];
      double x = base.position[d];
      double nudge =
          Math.max(
              16 * Math.ulp(x),
              NUDGE
                  * Math.min(box.width(d), Math.max(10 * Math.abs(x), LEAST_SCALE * box.width(d))));
      // At a wall both points lie on the one side.
      values[2 * k] = box.clamp(d, x + nudge <= box.upper(d) ? x + nudge : x - 2 * nudge);
      values[2 * k + 1] = box.clamp(d, x - nudge >= box.lower(d) ? x - nudge : x + 2 * nudge);
      coordinates[2 * k] = d;
      coordinates[2 * k + 1] = d;
    }
    round.addMeasuring(
        2 * count,
        Round.varied(base.position, coordinates, values),
        (scores, constraints) -> {
          for (int k = 0; k < 2 * count; k += 2, measured++) {
            int d = coordinates[k];
            addColumn(
                (values[k] - base.position[d]) / box.width(d),
                    problem.point(base.position, scores.get(k), constraints[k]),
                (values[k + 1] - base.position[d]) / box.width(d),
                    problem.point(base.position, scores.get(k + 1), constraints[k + 1]));
          }
        });
  }

  /** Adds one coordinate's derivatives, from the parabola through the base and offsets a and b. */
  private void addColumn(double a, SqpProblem.Point atA, double b, SqpProblem.Point atB) {
    double[] column = new double[multipliers.length];
    if (a != 0 && b != 0 && a != b && atA.usable() && atB.usable()) {
      double riseA = atA.value - base.value;
      double riseB = atB.value - base.value;
      slope[measured] = (riseA * b / a - riseB * a / b) / (b - a);
      double bend = riseA / a - riseB / b;
      double rounding = Math.abs(base.value);
      for (int i = 0; i < column.length; i++) {
        double here = base.constraints[i];
        riseA = atA.constraints[i] - here;
        riseB = atB.constraints[i] - here;
        if (riseA != 0 || riseB != 0) {
          // A difference step may cross h = 0, where an equality's |h| has a kink.
          double turnedA = problem.mirrored(i, atA.constraints[i]) - here;
          double turnedB = problem.mirrored(i, atB.constraints[i]) - here;
          double plain = Math.abs(riseA / a - riseB / b);
          boolean turnsA = 10 * Math.abs(turnedA / a - riseB / b) < plain && riseA < riseB;
          riseB = !turnsA && 10 * Math.abs(riseA / a - turnedB / b) < plain ? turnedB : riseB;
          riseA = turnsA ? turnedA : riseA;
          column[i] = (riseA * b / a - riseB * a / b) / (b - a);
          bend += multipliers[i] * (riseA / a - riseB / b);
          rounding += Math.abs(multipliers[i]) * (Math.abs(here) + Math.abs(column[i]));
        }
      }
      curvature[measured] =
          Math.max(0, Math.abs(2 * bend / (a - b)) - 2e-15 * rounding / Math.abs(a * b));
    }
    jacobian.addColumn(column);
  }
}
