package io.chaoswarm.method.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A positive definite Hessian: a diagonal, and BFGS updates with Powell's damping (1978). */
final class DampedBfgs {
  final double[] base;
  final double[] diagonal;
  private final List<double[]> added = new ArrayList<>();
  private final List<double[]> removed = new ArrayList<>();

  DampedBfgs(double[] base) {
    this.base = base;
    diagonal = base.clone();
  }

  /** The BFGS update for a step s ({@code move}) and the gradient's change y ({@code turn}). */
  void update(double[] move, double[] turn) {
    double[] expected = times(move);
    double form = Algebra.dot(move, expected);
    double measured = Algebra.dot(move, turn);
    double share = measured >= 0.2 * form ? 1 : 0.8 * form / (form - measured);
    double[] mixed = new double[move.length];
    Arrays.setAll(mixed, i -> share * turn[i] + (1 - share) * expected[i]);
    Algebra.scale(mixed, 1 / Math.sqrt(Algebra.dot(move, mixed)));
    Algebra.scale(expected, 1 / Math.sqrt(form));
    if (Double.isFinite(Algebra.dot(mixed, mixed) + Algebra.dot(expected, expected))) {
      added.add(mixed);
      removed.add(expected);
      Arrays.setAll(
          diagonal,
          i ->
              Math.max(
                  1e-6 * base[i], diagonal[i] + mixed[i] * mixed[i] - expected[i] * expected[i]));
    }
  }

  double[] times(double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, i -> base[i] * vector[i]);
    for (int k = 0; k < added.size(); k++) {
      Algebra.add(product, Algebra.dot(added.get(k), vector), added.get(k));
      Algebra.add(product, -Algebra.dot(removed.get(k), vector), removed.get(k));
    }
    return product;
  }

  DMatrixRMaj matrix() {
    DMatrixRMaj matrix = CommonOps_DDRM.diag(base);
    if (!added.isEmpty()) {
      DMatrixRMaj plus = new DMatrixRMaj(added.toArray(double[][]::new));
      DMatrixRMaj minus = new DMatrixRMaj(removed.toArray(double[][]::new));
      CommonOps_DDRM.multAddTransA(plus, plus, matrix);
      CommonOps_DDRM.multAddTransA(-1, minus, minus, matrix);
    }
    return matrix;
  }
}
