package io.chaoswarm.problem.fit;

import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.LeastSquares;
import io.chaoswarm.problem.model.Readouts;
import io.chaoswarm.problem.model.ScoredPoint;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The inverse of J'J for the parameters that a fit determines, from the singular values of its
 * Jacobian J. Every other entry is NaN, since a linear estimate would be false there.
 */
public final class Covariance {
  /**
   * A singular value counts as zero below SINGULAR times the largest, or below ABOVE_ERROR times
   * the Jacobian's error.
   */
  private static final double SINGULAR = 1e-8;

  private static final double ABOVE_ERROR = 100;

  /** Caps that error threshold: a kink, as in abs or max, makes slopes rough but still usable. */
  private static final double ROUGHEST = 1e-4;

  /** A smaller share of the model is rounding. */
  private static final double ROUNDING = 1e-7;

  /** A parameter with a larger component in a singular direction is not identifiable. */
  private static final double INVOLVED = 1e-4;

  /** A parameter within this share of its standard error from a bound lies on it. */
  private static final double AT_BOUND = 1e-4;

  /** A constraint within this of 0 holds the fit back. */
  private static final double ACTIVE = 1e-7;

  /** The point is no minimum if one linear step would remove this share of the sum. */
  private static final double UNFINISHED = 1e-2;

  /** More numbers than this would take minutes, and gigabytes. */
  private static final long LARGEST_JACOBIAN = 100_000_000;

  private static final String FIXED = ", so it has no standard error; the others' take it as fixed";

  private final List<String> names;
  private final List<String> warnings = new ArrayList<>();
  private final List<Integer> free = new ArrayList<>();
  private final List<double[]> slopes = new ArrayList<>();
  private final Map<Integer, Integer> determined = new HashMap<>();
  private DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
  private int rank;
  private double slopeError;

  public Covariance(LeastSquares squares, ScoredPoint point) {
    this(
        new Jacobian(squares, point.position, point.variables.declared()),
        point.variables,
        point.position,
        point.values[0],
        isConstrained(point.readouts, point.constraints),
        () -> whyNotFinite(squares, point.position));
  }

  private static boolean isConstrained(Readouts readouts, double[] constraints) {
    return readouts.hasEquality()
        || Arrays.stream(constraints).anyMatch(value -> !(value < -ACTIVE));
  }

  Covariance(
      Slopes jacobian,
      Variables variables,
      double[] position,
      double sum,
      boolean constrained,
      Supplier<String> whyNotFinite) {
    names = variables.coordinateNames();
    int rows = jacobian.residuals().length;
    rank = names.size();
    if (!Double.isFinite(sum)) {
      withdraw(whyNotFinite.get());
    } else if ((long) Math.max(rows, names.size()) * names.size() > LARGEST_JACOBIAN) {
      warnings.add(
          "rows times parameters exceed "
              + Numbers.grouped(LARGEST_JACOBIAN)
              + ", so there are no standard errors");
    } else {
      chooseFree(jacobian, variables, position, sum);
      rank = 0;
      double gain = free.isEmpty() ? 0 : invert(jacobian.residuals());
      if (constrained) {
        withdraw("a constraint is active");
      } else if (rows <= rank) {
        withdraw("there are no more rows than parameters");
      } else if (gain > UNFINISHED * sum && Math.sqrt(gain) > ROUNDING * jacobian.size()) {
        withdraw("the search has not reached a minimum; give it more evaluations");
      }
    }
  }

  private static String whyNotFinite(LeastSquares squares, double[] position) {
    double[] responses = squares.measured(position);
    double[] model = squares.fitted(position);
    for (int row = 0; row < model.length; row++) {
      if (!Double.isFinite(responses[row]) || !Double.isFinite(model[row])) {
        return (Double.isFinite(responses[row]) ? "the model" : "the response")
            + " is not finite in row "
            + Numbers.grouped(row % squares.rows() + 1L)
            + " of the data";
      }
    }
    return "the sum of squares is not finite";
  }

  /** Withdraws all standard errors, and the per-parameter warnings that would contradict that. */
  private void withdraw(String cause) {
    warnings.removeIf(warning -> warning.endsWith(FIXED));
    warnings.add("there are no standard errors, since " + cause);
    determined.clear();
  }

  private void chooseFree(Slopes jacobian, Variables variables, double[] position, double sum) {
    Box box = variables.declared();
    Map<Integer, String> onBounds = variables.onBounds(position);
    double deviation = Math.sqrt(sum / jacobian.residuals().length);
    for (int d = 0; d < names.size(); d++) {
      String name = "'" + names.get(d) + "'";
      if (box.width(d) == 0) {
        continue;
      } else if (variables.spanOf(d).discrete()) {
        warnings.add(name + " moves in steps" + FIXED);
        continue;
      }
      Slopes.Column column = jacobian.column(d);
      double length = Jacobian.norm(column.slopes);
      double below = position[d] - box.lower(d);
      double above = box.upper(d) - position[d];
      // A value that is near a bound for its range may still be far from it for the data.
      double clearance = Math.min(below, above) * length;
      boolean clear =
          Double.isFinite(clearance) && clearance > Math.max(deviation, ROUNDING * jacobian.size());
      if (!Double.isFinite(length)) {
        warnings.add(
            "the model has no finite slope in " + name + ", so that has no standard error");
      } else if (length == 0 && !onBounds.containsKey(d)) {
        warnings.add(
            "the model does not change with " + name + " here, so that has no standard error");
      } else if ((onBounds.containsKey(d) && !clear) || clearance < AT_BOUND * deviation) {
        warnings.add(
            name + " sits on its " + (below < above ? "lower" : "upper") + " bound" + FIXED);
      } else {
        free.add(d);
        slopes.add(column.slopes);
        slopeError = Math.max(slopeError, Double.isFinite(column.error) ? column.error : 0);
      }
    }
  }

  /** Returns by how much one Gauss-Newton step would lower the sum. */
  private double invert(double[] residuals) {
    int count = free.size();
    double[] lengths = slopes.stream().mapToDouble(Jacobian::norm).toArray();
    // Rows of zeros give it as many singular values as parameters.
    DMatrixRMaj scaled = new DMatrixRMaj(Math.max(residuals.length, count), count);
    double[] gradient = new double[count];
    for (int k = 0; k < count; k++) {
      for (int row = 0; row < residuals.length; row++) {
        scaled.set(row, k, slopes.get(k)[row] / lengths[k]);
        gradient[k] += scaled.get(row, k) * residuals[row];
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(scaled.numRows, count, false, true, true);
    if (!svd.decompose(scaled)) {
      withdraw("the slopes could not be decomposed");
      return 0;
    }
    double[] values = Arrays.copyOf(svd.getSingularValues(), count);
    double least =
        Math.max(
            SINGULAR * Arrays.stream(values).max().orElseThrow(),
            Math.min(ROUGHEST, ABOVE_ERROR * slopeError));
    DMatrixRMaj root = svd.getV(new DMatrixRMaj(count, count), false);
    BitSet confounded = new BitSet();
    double gain = 0;
    for (int direction = 0; direction < count; direction++) {
      boolean lost = values[direction] < least;
      double along = 0;
      for (int k = 0; k < count; k++) {
        double share = root.get(k, direction);
        confounded.set(k, confounded.get(k) || (lost && Math.abs(share) > INVOLVED));
        along += lost ? 0 : share * gradient[k] / values[direction];
        root.set(k, direction, lost ? 0 : share / (values[direction] * lengths[k]));
      }
      gain += along * along;
      rank += lost ? 0 : 1;
    }
    inverse = CommonOps_DDRM.multTransB(root, root, new DMatrixRMaj(count, count));
    IntStream.range(0, count)
        .filter(k -> !confounded.get(k))
        .forEach(k -> determined.put(free.get(k), k));
    if (!confounded.isEmpty()) {
      warnings.add(
          "the data cannot tell "
              + confounded.stream()
                  .mapToObj(k -> "'" + names.get(free.get(k)) + "'")
                  .collect(Collectors.joining(" and "))
              + " apart, so they have no standard errors; fix one of them, or combine them");
    }
    return gain;
  }

  /** The entry of two coordinates. */
  public double of(int a, int b) {
    Integer row = determined.get(a);
    Integer column = determined.get(b);
    return row == null || column == null ? Double.NaN : inverse.get(row, column);
  }

  /** How many parameters, or combinations of them, the data determine. */
  public int rank() {
    return rank;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
