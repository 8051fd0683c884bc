package io.chaoswarm.problem.fit;

import io.chaoswarm.formula.PointValues;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.LeastSquares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;

/** The slopes of a fit's weighted residuals, by central differences and Richardson's rule. */
final class Jacobian implements Slopes {
  /** A step should change the model by this share, which leaves about ten digits of a slope. */
  static final double CHANGE = 1e-6;

  private static final int MOST_TRIES = 5;

  /** The factor between successive difference steps. */
  private static final double GROWTH = 4;

  private static final int MOST_GROWTHS = 14;

  /** No longer step is tried once the error is this small, or has risen by this factor. */
  private static final double SMALL_ERROR = 1e-12;

  private static final double RISEN = 20;

  private final PointValues weighted;
  private final double[] position;
  private final Box bounds;
  private final double size;
  private final double[] residuals;

  Jacobian(LeastSquares squares, double[] position, Box bounds) {
    this.position = position;
    this.bounds = bounds;
    weighted = new PointValues(List.of(), squares.weightedResiduals());
    residuals = weighted.at(position);
    double[] sigmas = squares.sigmas(position);
    double[] model = squares.fitted(position);
    Arrays.setAll(model, row -> model[row] / sigmas[row]);
    size = norm(model) + norm(residuals);
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  @Override
  public double size() {
    return size;
  }

  static double norm(double[] vector) {
    return NormOps_DDRM.normF(DMatrixRMaj.wrap(vector.length, 1, vector));
  }

  /**
   * Where a model's terms nearly cancel, as in a line through Unix times, a short step is lost in
   * their rounding. So the step grows for as long as successive estimates agree better.
   */
  @Override
  public Column column(int d) {
    double step = shortStep(d);
    double[] first = slopes(d, step);
    double[] slopes = slopes(d, GROWTH * step);
    double[] estimate = extrapolated(first, slopes);
    Column best = new Column(first, Double.POSITIVE_INFINITY);
    step *= GROWTH;
    for (int k = 0; k < MOST_GROWTHS && best.error > SMALL_ERROR; k++) {
      step *= GROWTH;
      double[] longer = slopes(d, step);
      double[] next = extrapolated(slopes, longer);
      double error = norm(less(estimate, next)) / norm(estimate);
      if (!(error <= RISEN * best.error)) {
        break;
      }
      best = error < best.error ? new Column(estimate, error) : best;
      slopes = longer;
      estimate = next;
    }
    return best;
  }

  private static double[] extrapolated(double[] shorter, double[] longer) {
    double[] slopes = less(shorter, longer);
    Arrays.setAll(slopes, row -> shorter[row] + slopes[row] / (GROWTH * GROWTH - 1));
    return slopes;
  }

  private static double[] less(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(row -> a[row] - b[row]).toArray();
  }

  /** A variable's value says little of its scale, so the step is found by trial. */
  private double shortStep(int d) {
    double own = position[d] == 0 ? Math.min(1, bounds.width(d)) : Math.abs(position[d]);
    double longest = 1e-3 * Math.max(own, Math.min(1, bounds.width(d)));
    double step = CHANGE * own;
    for (int tries = 1; tries < MOST_TRIES; tries++) {
      double change = norm(slopes(d, step)) * step / size;
      double better =
          Double.isFinite(change) ? Math.min(longest, step * CHANGE / change) : step / 1e3;
      better = Math.max(better, 1e3 * Math.ulp(position[d]));
      if (better > step / 10 && better < 10 * step) {
        break;
      }
      step = better;
    }
    return step;
  }

  private double[] slopes(int d, double step) {
    double[] above = position.clone();
    double[] below = position.clone();
    above[d] = bounds.clamp(d, position[d] + step);
    below[d] = bounds.clamp(d, position[d] - step);
    double[] slopes = weighted.at(above);
    double[] others = weighted.at(below);
    Arrays.setAll(slopes, row -> (slopes[row] - others[row]) / (above[d] - below[d]));
    return slopes;
  }
}
