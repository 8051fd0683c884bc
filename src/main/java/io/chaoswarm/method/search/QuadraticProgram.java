package io.chaoswarm.method.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * The least g'd + d'Bd/2 for which each row of J d, and each coordinate of d, lies between two
 * limits. It is solved by an augmented Lagrangian, with Newton steps from conjugate gradients
 * (after Hermans et al. 2022) or a Cholesky factor. Where the limits conflict it gives a
 * compromise.
 */
final class QuadraticProgram {
  private static final double FIRST_PENALTY = 100;
  private static final double LAST_PENALTY = 1e7;
  private static final int MOST_UPDATES = 12;
  private static final int MOST_NEWTON_STEPS = 25;

  /** The budget of multiplications for one solve, after which the current iterate is returned. */
  private static final double MOST_WORK = 2e8;

  /** The factorisation of more variables takes longer than most iterations do. */
  private static final int MOST_FACTORED = 500;

  /** How many times faster a dense multiplication is than a sparse one, roughly. */
  private static final double DENSE_SPEED = 4;

  final double[] step;

  /** The Lagrange multipliers of J's rows, then of the coordinates; positive at an upper limit. */
  final double[] multipliers;

  private final DampedBfgs hessian;
  private final SparseColumns jacobian;
  private final SparseColumns squares;
  private final int height;

  /** Each row's penalty weight, which scales its squared violation to the units of d'Bd. */
  private final double[] weights;

  private final double[] lower;
  private final double[] upper;
  private double penalty = FIRST_PENALTY;
  private double work;
  private boolean converged;

  /** B as a matrix, once conjugate gradients have been too slow. */
  private @Nullable DMatrixRMaj dense;

  /** The limits are those of the rows, and then those of the coordinates. */
  QuadraticProgram(
      double[] slope, DampedBfgs hessian, SparseColumns jacobian, double[] lower, double[] upper) {
    this.hessian = hessian;
    this.jacobian = jacobian;
    this.lower = lower;
    this.upper = upper;
    squares = jacobian.squared();
    step = new double[slope.length];
    multipliers = new double[lower.length];
    height = lower.length - slope.length;
    double[] norms =
        squares.times(Arrays.stream(hessian.diagonal).map(x -> 1 / x).toArray(), height);
    weights = new double[lower.length];
    Arrays.setAll(
        weights,
        i -> i >= height ? hessian.diagonal[i - height] : norms[i] > 1e-300 ? 1 / norms[i] : 0);
    for (int update = 0; update < MOST_UPDATES && work < MOST_WORK; update++) {
      minimise(slope);
      double[] forces = forces(rows(step), null, 0);
      double missed = 0;
      for (int i = 0; i < forces.length; i++) {
        missed +=
            weights[i] == 0
                ? 0
                : (forces[i] - multipliers[i]) * (forces[i] - multipliers[i]) / weights[i];
        multipliers[i] = forces[i];
      }
      if (missed <= 1e-22 * penalty * penalty * Algebra.dot(step, hessian.times(step))) {
        break;
      }
      penalty = Math.min(LAST_PENALTY, 30 * penalty);
    }
  }

  private double[] rows(double[] vector) {
    work += jacobian.entries() + height + 20.0 * vector.length;
    double[] all = Arrays.copyOf(jacobian.times(vector, height), lower.length);
    System.arraycopy(vector, 0, all, height, vector.length);
    return all;
  }

  /** The transpose of the stacked matrix [matrix; I] times {@code forces}. */
  private double[] pulled(SparseColumns matrix, double[] forces) {
    double[] sum = matrix.transposedTimes(forces);
    Arrays.setAll(sum, d -> sum[d] + forces[height + d]);
    return sum;
  }

  /** The penalty's derivative in each row, at {@code rows + length * change}. */
  private double[] forces(double[] rows, double @Nullable [] change, double length) {
    double[] forces = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double stiffness = penalty * weights[i];
      double value = rows[i] + (change == null ? 0 : length * change[i]);
      double above = multipliers[i] + stiffness * (value - upper[i]);
      double below = multipliers[i] + stiffness * (value - lower[i]);
      forces[i] = above > 0 ? above : below < 0 ? below : 0;
    }
    return forces;
  }

  private void minimise(double[] slope) {
    for (int newton = 0; newton < MOST_NEWTON_STEPS && work < MOST_WORK; newton++) {
      double[] rows = rows(step);
      double[] forces = forces(rows, null, 0);
      double[] own = hessian.times(step);
      Algebra.add(own, 1, slope);
      double[] gradient = pulled(jacobian, forces);
      Algebra.add(gradient, 1, own);
      double[] stiffness = new double[rows.length];
      Arrays.setAll(stiffness, i -> forces[i] == 0 ? 0 : penalty * weights[i]);
      double[] direction = solve(gradient, stiffness);
      double[] change = rows(direction);
      double bend = Algebra.dot(direction, hessian.times(direction));
      double fall = Algebra.dot(own, direction);
      double[] after = forces(rows, change, 1);
      boolean same =
          IntStream.range(0, rows.length)
              .allMatch(i -> Math.signum(after[i]) == Math.signum(forces[i]));
      double low = 0;
      double high = 1;
      for (int halving = 0; !same && halving < 40; halving++) {
        double middle = (low + high) / 2;
        boolean rises =
            fall + middle * bend + Algebra.dot(forces(rows, change, middle), change) > 0;
        low = rises ? low : middle;
        high = rises ? middle : high;
        work += rows.length;
      }
      if (!(bend > 0 && Double.isFinite(bend))) {
        return;
      }
      Algebra.add(step, high, direction);
      if (same) {
        return;
      }
    }
  }

  /**
   * Newton's direction. Conjugate gradients find it soonest where few constraints are active, and a
   * factorisation where many are.
   */
  private double[] solve(double[] gradient, double[] stiffness) {
    int n = gradient.length;
    if (n > MOST_FACTORED) {
      return conjugateGradients(gradient, stiffness, 4 * n + 20);
    }
    if (dense == null) {
      double[] direction = conjugateGradients(gradient, stiffness, n / 4);
      if (converged) {
        return direction;
      }
      dense = hessian.matrix();
    }
    DMatrixRMaj active = jacobian.scaledRows(stiffness, height);
    DMatrixRMaj system = dense.copy();
    CommonOps_DDRM.multAddTransA(active, active, system);
    IntStream.range(0, n).forEach(d -> system.add(d, d, stiffness[height + d]));
    work += (active.numRows + n / 3.0) * n * n / DENSE_SPEED;
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(n);
    DMatrixRMaj direction = new DMatrixRMaj(n, 1);
    if (!solver.setA(system)) {
      return conjugateGradients(gradient, stiffness, 4 * n + 20);
    }
    solver.solve(new DMatrixRMaj(gradient), direction);
    Algebra.scale(direction.data, -1);
    return direction.data;
  }

  /** By conjugate gradients that the diagonal preconditions. */
  private double[] conjugateGradients(double[] gradient, double[] stiffness, int mostSteps) {
    converged = false;
    double[] diagonal = pulled(squares, stiffness);
    // A dense row adds one large eigenvalue, which is cheaper left alone than spread over the
    // diagonal.
    double[] damping = new double[gradient.length];
    Arrays.setAll(
        damping,
        d -> 1 / (hessian.diagonal[d] + (isSparse() ? diagonal[d] : stiffness[height + d])));
    double[] solution = new double[gradient.length];
    double[] rest = Arrays.stream(gradient).map(x -> -x).toArray();
    double[] direction = new double[gradient.length];
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int k = 0; k < mostSteps && work < MOST_WORK; k++) {
      double size = 0;
      for (int d = 0; d < rest.length; d++) {
        size += rest[d] * rest[d] * damping[d];
      }
      first = k == 0 ? size : first;
      if (!(size > 1e-18 * first)) {
        converged = true;
        break;
      }
      double kept = size / last;
      Arrays.setAll(direction, d -> rest[d] * damping[d] + kept * direction[d]);
      double[] rows = rows(direction);
      Arrays.setAll(rows, i -> rows[i] * stiffness[i]);
      double[] product = pulled(jacobian, rows);
      Algebra.add(product, 1, hessian.times(direction));
      double length = size / Algebra.dot(direction, product);
      if (!(length > 0)) {
        break;
      }
      Algebra.add(solution, length, direction);
      Algebra.add(rest, -length, product);
      last = size;
    }
    return solution;
  }

  private boolean isSparse() {
    return 4 * height > step.length;
  }
}
