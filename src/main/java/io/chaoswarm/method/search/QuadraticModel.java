package io.chaoswarm.method.search;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * A quadratic fitted to points about a centre. Of all that fit, it has the Hessian of the least
 * Frobenius norm (Powell 2004). It need not pass through them: a point may miss by the cube of its
 * distance times a roughness, so far points only show the trend.
 */
final class QuadraticModel {
  /**
   * The prior's weights for curvature on the diagonal, and for equal curvature in all directions,
   * relative to mixed terms.
   */
  private static final double DIAGONAL = 2;

  final double[] slope;
  final DMatrixRMaj hessian;

  /**
   * Minus twice the logarithm of the points' restricted likelihood; infinite if they fit nothing.
   */
  final double misfit;

  /**
   * @param steps from the centre to each point, in radii
   * @param rises each point's value less the centre's
   */
  QuadraticModel(double[][] steps, double[] rises, double roughness) {
    int m = steps.length;
    int n = steps[0].length;
    DMatrixRMaj system = new DMatrixRMaj(m + n + 1, m + n + 1);
    DMatrixRMaj sides = new DMatrixRMaj(m + n + 1, 1);
    double[] scales = new double[m];
    for (int i = 0; i < m; i++) {
      // Scaled rows keep far points from swamping the near ones' digits.
      double square = Algebra.dot(steps[i], steps[i]);
      scales[i] = 1 / Math.sqrt(1 + square * square * (1 + roughness * roughness * square));
      for (int j = 0; j <= i; j++) {
        setBoth(
            system, i, j, scales[i] * scales[j] * kernel(steps[i], steps[j], roughness, i == j));
      }
      setBoth(system, i, m, scales[i]);
      for (int d = 0; d < n; d++) {
        setBoth(system, i, m + 1 + d, scales[i] * steps[i][d]);
      }
      sides.set(i, scales[i] * rises[i]);
    }
    for (int d = 0; d < n; d++) {
      system.set(m + 1 + d, m + 1 + d, -1e-12);
    }
    LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    DMatrixRMaj solution = new DMatrixRMaj(m + n + 1, 1);
    solver.setA(system);
    solver.solve(sides.copy(), solution);
    slope = Arrays.copyOfRange(solution.data, m + 1, m + n + 1);
    hessian = new DMatrixRMaj(n, n);
    double logSize = 0;
    for (int i = 0; i < m; i++) {
      addCurvature(steps[i], 2 * scales[i] * solution.get(i));
      logSize -= 2 * StrictMath.log(scales[i]);
    }
    for (int i = 0; i < m + n + 1; i++) {
      logSize += StrictMath.log(Math.abs(factors.getLU().get(i, i)));
    }
    double energy = Math.max(Double.MIN_NORMAL, Math.abs(CommonOps_DDRM.dot(sides, solution)));
    double total = logSize + Math.max(0, m - n - 1) * StrictMath.log(energy);
    misfit =
        Double.isFinite(total + NormOps_DDRM.normF(hessian) + Algebra.dot(slope, slope))
            ? total
            : Double.POSITIVE_INFINITY;
  }

  private static void setBoth(DMatrixRMaj matrix, int i, int j, double value) {
    matrix.set(i, j, value);
    matrix.set(j, i, value);
  }

  /** The covariance of the values at two steps, beyond their linear part. */
  private static double kernel(double[] a, double[] b, double roughness, boolean same) {
    double product = 0;
    double ofA = 0;
    double ofB = 0;
    double diagonal = 0;
    for (int d = 0; d < a.length; d++) {
      product += a[d] * b[d];
      ofA += a[d] * a[d];
      ofB += b[d] * b[d];
      diagonal += a[d] * a[d] * b[d] * b[d];
    }
    double cubic =
        roughness * roughness * (product * product * product + (same ? ofA * ofA * ofA + 1e-6 : 0));
    return product * product + DIAGONAL * (diagonal + ofA * ofB) + cubic;
  }

  private void addCurvature(double[] step, double weight) {
    double square = Algebra.dot(step, step);
    for (int a = 0; a < step.length; a++) {
      for (int b = 0; b < step.length; b++) {
        hessian.add(a, b, weight * step[a] * step[b]);
      }
      hessian.add(a, a, weight * DIAGONAL * (step[a] * step[a] + square));
    }
  }

  private double form(double[] step) {
    double sum = 0;
    for (int a = 0; a < step.length; a++) {
      for (int b = 0; b < step.length; b++) {
        sum += hessian.get(a, b) * step[a] * step[b];
      }
    }
    return sum;
  }

  /** By how much the model rises along a step. */
  double rise(double[] step) {
    return Algebra.dot(slope, step) + form(step) / 2;
  }
}
