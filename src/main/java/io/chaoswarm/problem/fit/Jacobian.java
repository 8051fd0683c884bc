package io.chaoswarm.problem.fit;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.LeastSquares;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;

/** The slopes of a fit's weighted residuals, by central differences. */
final class Jacobian {
  /** A step should change the model by this share, which leaves about ten digits of a slope. */
  private static final double CHANGE = 1e-6;

  private static final int MOST_TRIES = 5;

  private final Array.Computed residual;
  private final double[] position;
  private final Box bounds;
  private final double[] sigmas;

  /** Of the weighted model and residuals together. */
  final double size;

  /** The weighted residuals at the point itself. */
  final double[] residuals;

  Jacobian(LeastSquares squares, double[] position, Box bounds) {
    this.position = position;
    this.bounds = bounds;
    residual =
        new Array.Computed(
            squares.model().counter, squares.response().element.minus(squares.model().element));
    sigmas = squares.sigmas(position);
    residuals = weighted(residual, position);
    size = norm(weighted(squares.model(), position)) + norm(residuals);
  }

  private double[] weighted(Array.Computed values, double[] point) {
    double[] all = PointValues.of(values, point);
    Arrays.setAll(all, row -> all[row] / sigmas[row]);
    return all;
  }

  static double norm(double[] vector) {
    return NormOps_DDRM.normF(DMatrixRMaj.wrap(vector.length, 1, vector));
  }

  /** For one variable. Its value says little of its scale, so the step is found by trial. */
  double[] column(int d) {
    double own = position[d] == 0 ? Math.min(1, bounds.width(d)) : Math.abs(position[d]);
    double longest = 1e-3 * Math.max(own, Math.min(1, bounds.width(d)));
    double step = CHANGE * own;
    double[] slopes = slopes(d, step);
    for (int tries = 1; tries < MOST_TRIES; tries++) {
      double change = norm(slopes) * step / size;
      double better =
          Double.isFinite(change) ? Math.min(longest, step * CHANGE / change) : step / 1e3;
      better = Math.max(better, 1e3 * Math.ulp(position[d]));
      if (better > step / 10 && better < 10 * step) {
        break;
      }
      step = better;
      slopes = slopes(d, step);
    }
    return slopes;
  }

  private double[] slopes(int d, double step) {
    double[] above = position.clone();
    double[] below = position.clone();
    above[d] = bounds.clamp(d, position[d] + step);
    below[d] = bounds.clamp(d, position[d] - step);
    double[] slopes = weighted(residual, above);
    double[] others = weighted(residual, below);
    Arrays.setAll(slopes, row -> (slopes[row] - others[row]) / (above[d] - below[d]));
    return slopes;
  }
}
