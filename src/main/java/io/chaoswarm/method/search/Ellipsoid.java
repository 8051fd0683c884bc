package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The shape of a trust region. It follows the model's curvature, so that in its own coordinates a
 * narrow valley becomes a round bowl.
 */
final class Ellipsoid implements Stateful {
  /** Its axes may differ by about this factor. */
  private static final double MOST_STRETCH = 1e7;

  /** A curvature below this share of the largest is taken for that share. */
  private static final double FLATTEST = 1e-5;

  /** One step moves the shape RATE / sqrt(n) of the way to that of the model's Hessian. */
  private static final double RATE = 0.3;

  private final int n;

  /** The maps from the ellipsoid's coordinates to the box's (out), and back (in). */
  private DMatrixRMaj out;

  private DMatrixRMaj in;

  Ellipsoid(int n) {
    this.n = n;
    out = CommonOps_DDRM.identity(n);
    in = CommonOps_DDRM.identity(n);
  }

  private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, new DMatrixRMaj(a.numRows, b.numCols));
  }

  /** The matrix of a quadratic form after a change of its coordinates. */
  private static DMatrixRMaj changed(DMatrixRMaj form, DMatrixRMaj by) {
    return CommonOps_DDRM.multTransA(
        by, product(form, by), new DMatrixRMaj(by.numCols, by.numCols));
  }

  double[] outward(double[] own) {
    return product(out, DMatrixRMaj.wrap(n, 1, own)).data;
  }

  double[] inward(double[] step) {
    return product(in, DMatrixRMaj.wrap(n, 1, step)).data;
  }

  /** Takes a step towards the shape of a Hessian in its own coordinates. */
  void adapt(DMatrixRMaj hessian) {
    Eigenbasis basis = new Eigenbasis(hessian);
    double largest = Math.max(-basis.values[0], basis.values[n - 1]);
    if (!(largest > 0)) {
      return;
    }
    double[] logs =
        Arrays.stream(basis.values)
            .map(each -> StrictMath.log(Math.max(Math.abs(each) / largest, FLATTEST)))
            .toArray();
    double middle = Algebra.sum(logs) / n;
    DMatrixRMaj change = new DMatrixRMaj(n, n);
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      double factor = StrictMath.exp(-RATE / Math.sqrt(n) * (logs[k] - middle) / 2);
      for (int at = 0; at < n * n; at++) {
        double entry = basis.vectors[k][at / n] * basis.vectors[k][at % n];
        change.plus(at, entry * factor);
        inverse.plus(at, entry / factor);
      }
    }
    if (NormOps_DDRM.normF(product(out, change)) * NormOps_DDRM.normF(product(inverse, in))
        > MOST_STRETCH) {
      return;
    }
    out = product(out, change);
    in = product(inverse, in);
  }

  /**
   * A model's lowest point within a reach and a box, in its own coordinates. A coordinate that
   * leaves the box is held at its wall, and the others are solved for again.
   */
  double[] lowest(QuadraticModel model, double reach, double[] lower, double[] upper) {
    DMatrixRMaj hessian = changed(model.hessian, in);
    DMatrixRMaj norm = changed(CommonOps_DDRM.identity(n), in);
    double[] slope =
        CommonOps_DDRM.multTransA(in, DMatrixRMaj.wrap(n, 1, model.slope), new DMatrixRMaj(n, 1))
            .data;
    double scale =
        Math.sqrt(Algebra.dot(model.slope, model.slope)) / reach
            + NormOps_DDRM.normF(model.hessian);
    double[] step = new double[n];
    BitSet held = new BitSet();
    for (boolean inside = !(scale > 0 && Double.isFinite(scale)); !inside; ) {
      // Bisection on the logarithm of the region's multiplier (Moré and Sorensen 1983).
      double low = 1e-16 * scale;
      double high = 4 * scale;
      double[] best = solved(hessian, norm, high, slope, step, held).orElse(step);
      for (int halving = 0; halving < 12; halving++) {
        double middle = Math.sqrt(low) * Math.sqrt(high);
        Optional<double[]> tried =
            solved(hessian, norm, middle, slope, step, held)
                .filter(each -> Algebra.norm(inward(each)) <= reach);
        best = tried.orElse(best);
        low = tried.isPresent() ? low : middle;
        high = tried.isPresent() ? middle : high;
      }
      step = best.clone();
      inside = true;
      for (int d = 0; d < n; d++) {
        if (!held.get(d) && (step[d] < lower[d] || step[d] > upper[d])) {
          step[d] = Math.max(lower[d], Math.min(upper[d], step[d]));
          held.set(d);
          inside = false;
        }
      }
    }
    return inward(step);
  }

  /**
   * The model's minimiser for one Lagrange multiplier; empty unless the shifted Hessian is positive
   * definite.
   */
  private Optional<double[]> solved(
      DMatrixRMaj hessian,
      DMatrixRMaj norm,
      double multiplier,
      double[] slope,
      double[] known,
      BitSet held) {
    DMatrixRMaj system = new DMatrixRMaj(n, n);
    DMatrixRMaj sides = new DMatrixRMaj(n, 1);
    for (int a = 0; a < n; a++) {
      sides.set(a, held.get(a) ? known[a] : -slope[a]);
      for (int b = 0; b < n; b++) {
        double entry = hessian.get(a, b) + multiplier * norm.get(a, b);
        system.set(a, b, held.get(a) || held.get(b) ? (a == b ? 1 : 0) : entry);
        sides.plus(a, held.get(b) && !held.get(a) ? -entry * known[b] : 0);
      }
    }
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(n);
    DMatrixRMaj solution = new DMatrixRMaj(n, 1);
    if (!solver.setA(system)) {
      return Optional.empty();
    }
    solver.solve(sides, solution);
    return Optional.of(solution.data);
  }

  @Override
  public void state(State state) {
    out = DMatrixRMaj.wrap(n, n, state.numbers("out", out.data));
    in = DMatrixRMaj.wrap(n, n, state.numbers("in", in.data));
  }
}
