package io.chaoswarm.problem.fit;

import io.chaoswarm.problem.model.Box;
import java.util.Arrays;

/**
 * One descent within a box, after Levenberg and Marquardt, with Nielsen's (1999) update of the
 * damping. It asks for each trial together with its forward differences, so an iteration is one
 * batch.
 */
final class LevenbergMarquardt {
  private static final double FIRST_DAMPING = 1e-2;
  private static final double LEAST_DAMPING = 1e-14;
  private static final double MOST_DAMPING = 1e10;
  private static final double DIFFERENCE = 3e-8;

  private final Box box;
  private final int[] free;
  private final double[] steps;

  /** J'J and J'r, and the largest that each diagonal entry has been. */
  private final double[][] curvature;

  private final double[] gradient;
  private final double[] scales;

  /** The damped system's Cholesky factor, and its solution. */
  private final double[][] factor;

  private final double[] step;
  private final double[] trial;
  private double damping = FIRST_DAMPING;
  private double growth = 2;
  private double predicted;

  /** The relative decrease of the sum of squares that the linear model still predicts. */
  private double possibleGain = 1;

  final double[] position;
  double sum = Double.POSITIVE_INFINITY;
  int iterations;

  /** It moves only the free coordinates. */
  LevenbergMarquardt(Box box, int[] free, double[] start) {
    this.box = box;
    this.free = free;
    position = start.clone();
    trial = start.clone();
    steps = new double[free.length];
    curvature = new double[free.length][free.length];
    factor = new double[free.length][free.length];
    step = new double[free.length];
    gradient = new double[free.length];
    scales = new double[free.length];
  }

  boolean converged(double tolerance) {
    return possibleGain <= tolerance || damping > MOST_DAMPING;
  }

  /**
   * Writes the trial point and its forward differences into {@code points}; returns their number.
   */
  int ask(double[][] points) {
    for (int k = 0; k <= free.length; k++) {
      System.arraycopy(trial, 0, points[k], 0, trial.length);
    }
    for (int k = 0; k < free.length; k++) {
      int d = free[k];
      // Near 0, the change that would alter the residuals by their own size tells a variable's
      // scale.
      double scale =
          scales[k] > 0
              ? Math.min(box.width(d), Math.sqrt(sum / scales[k]))
              : 1e-3 * Math.min(1, box.width(d));
      double change = DIFFERENCE * Math.max(Math.abs(trial[d]), scale);
      points[k + 1][d] =
          box.clamp(d, trial[d] + (trial[d] + change > box.upper(d) ? -change : change));
      steps[k] = points[k + 1][d] - trial[d];
    }
    return free.length + 1;
  }

  /** Takes the residuals of the points from {@link #ask}, and may overwrite them. */
  void tell(double[][] residuals) {
    iterations++;
    double tried = dot(residuals[0], residuals[0]);
    if (tried < sum) {
      double miss = iterations == 1 ? 0 : 2 * (sum - tried) / predicted - 1;
      damping = Math.max(LEAST_DAMPING, damping * Math.max(0.1, 1 - miss * miss * miss));
      growth = 2;
      sum = tried;
      System.arraycopy(trial, 0, position, 0, trial.length);
      linearise(residuals);
    } else {
      damping *= iterations == 1 ? Double.POSITIVE_INFINITY : growth;
      growth *= 2;
    }
    while (damping <= MOST_DAMPING && !propose()) {
      damping *= 4;
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int row = 0; row < a.length; row++) {
      sum += a[row] * b[row];
    }
    return sum;
  }

  private void linearise(double[][] residuals) {
    for (int k = 0; k < free.length; k++) {
      double[] slopes = residuals[k + 1];
      for (int row = 0; row < slopes.length; row++) {
        slopes[row] = (slopes[row] - residuals[0][row]) / steps[k];
      }
      if (!Double.isFinite(dot(slopes, slopes))) {
        Arrays.fill(slopes, 0);
      }
      gradient[k] = dot(slopes, residuals[0]);
      for (int j = 0; j <= k; j++) {
        curvature[k][j] = dot(slopes, residuals[j + 1]);
        curvature[j][k] = curvature[k][j];
      }
      scales[k] = Math.max(scales[k], curvature[k][k]);
    }
  }

  /** Whether the damped step, once it is cut to the box, should still go down. */
  private boolean propose() {
    if (!solveDamped()) {
      return false;
    }
    // Damping shortens the step, and hides as much of the gain.
    possibleGain = sum == 0 ? 0 : -dot(step, gradient) * Math.max(1, damping / FIRST_DAMPING) / sum;
    for (int k = 0; k < free.length; k++) {
      trial[free[k]] = box.clamp(free[k], position[free[k]] + step[k]);
      step[k] = trial[free[k]] - position[free[k]];
    }
    predicted = 0;
    for (int k = 0; k < free.length; k++) {
      predicted -= step[k] * (2 * gradient[k] + dot(curvature[k], step));
    }
    return predicted > 0 || possibleGain == 0;
  }

  /**
   * Solves for the step by Cholesky's method, if the system is positive definite. For a few
   * variables, a library's set-up would cost more than the fit's evaluations.
   */
  private boolean solveDamped() {
    for (int k = 0; k < free.length; k++) {
      double[] row = factor[k];
      double bound = gradient[k] > 0 ? box.lower(free[k]) : box.upper(free[k]);
      boolean held = position[free[k]] == bound || scales[k] == 0;
      double pivot = curvature[k][k] + damping * scales[k];
      double rest = -gradient[k];
      for (int j = 0; j < k; j++) {
        double entry = curvature[k][j];
        for (int i = 0; i < j; i++) {
          entry -= row[i] * factor[j][i];
        }
        row[j] = entry * factor[j][j];
        pivot -= row[j] * row[j];
        rest -= row[j] * step[j];
      }
      if (!held && !(pivot > 0)) {
        return false;
      }
      // The diagonal holds reciprocals, so a 0 there takes a variable out of the system.
      row[k] = held ? 0 : 1 / Math.sqrt(pivot);
      step[k] = rest * row[k];
    }
    for (int k = free.length - 1; k >= 0; k--) {
      for (int j = k + 1; j < free.length; j++) {
        step[k] -= factor[j][k] * step[j];
      }
      step[k] *= factor[k][k];
    }
    return true;
  }
}
