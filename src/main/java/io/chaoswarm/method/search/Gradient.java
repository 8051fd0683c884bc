package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import java.util.List;

/** The slopes at one point by finite differences, which may take several rounds. */
final class Gradient {
  private static final double CENTRAL_NUDGE = 1e-6;
  private static final double FORWARD_NUDGE = 1e-9;

  final double[] slope;

  /** The inverse of each coordinate's curvature, if central differences have measured all. */
  final double[] inverseCurvatures;

  /** The score of the point at which the gradient is taken. */
  Score score = Score.NONE;

  private final MirroredBox space;
  private final double[] point;
  private final double[] position;

  private final int[] wanted;
  private final int sides;
  private int measured;

  /** Only the {@code wanted} coordinates are measured; the other slopes count as 0. */
  Gradient(MirroredBox space, double[] point, int[] wanted, boolean central) {
    this.wanted = wanted;
    this.space = space;
    this.point = point;
    sides = central ? 2 : 1;
    position = space.position(point);
    slope = new double[point.length];
    inverseCurvatures = new double[central && wanted.length == point.length ? point.length : 0];
  }

  boolean complete() {
    return measured == wanted.length;
  }

  /** Adds the points of the next coordinates, and last the point itself. */
  void ask(Round round) {
    int count =
        Math.min(
            wanted.length - measured,
            Math.max(1, Round.room(round.swarm, position.length) / sides));
    int[] coordinates = new int[sides * count + 1];
    double[] values = new double[coordinates.length];
    double nudge = sides == 2 ? CENTRAL_NUDGE : FORWARD_NUDGE;
    for (int k = 0; k < sides * count; k++) {
      int i = wanted[measured + k / sides];
      coordinates[k] = space.free[i];
      values[k] = space.coordinate(i, point[i] + (k % sides == 0 ? nudge : -nudge));
    }
    values[sides * count] = position[0];
    round.add(values.length, Round.varied(position, coordinates, values), this::tell);
  }

  private void tell(List<Score> scores) {
    score = scores.get(scores.size() - 1);
    double value = score.value();
    for (int k = 0; k < scores.size() - 1; k += sides, measured++) {
      double up = scores.get(k).value() - value;
      if (sides == 1) {
        slope[wanted[measured]] = Double.isFinite(up) ? up / FORWARD_NUDGE : 0;
        continue;
      }
      double down = scores.get(k + 1).value() - value;
      double curvature = Math.abs(up + down) / (CENTRAL_NUDGE * CENTRAL_NUDGE);
      double rise = Double.isFinite(curvature) ? (up - down) / (2 * CENTRAL_NUDGE) : 0;
      slope[wanted[measured]] = rise;
      if (inverseCurvatures.length > 0) {
        // The floor on the curvature keeps a Newton step within one width of the box.
        inverseCurvatures[measured] = rise == 0 ? 0 : 1 / Math.max(curvature, Math.abs(rise));
      }
    }
  }
}
