package io.chaoswarm.benchmark;

import io.chaoswarm.engine.Threefry;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Seeded shifts and rotations, which take a function's minimum off the centre and the axes. */
final class Motion {
  /** Making the matrix takes time in the cube of this. */
  private static final int MOST_ROTATED = 2000;

  private static final double FARTHEST_IN_HALF_WIDTHS = 0.4;

  private Motion() {}

  /** The point as the unmoved function sees it: {@code optimum + M (x - moved optimum)}. */
  static UnaryOperator<Expr> movedPosition(double[] optimum, Bounds box, Builtin.Choice choice) {
    Array moved =
        new Array.Table(choice.shift() == null ? optimum : shifted(optimum, box, choice.shift()));
    UnaryOperator<Expr> offset = index -> Array.POSITION.at(index).minus(moved.at(index));
    UnaryOperator<Expr> turned =
        choice.rotation() == null ? offset : rotated(offset, optimum.length, choice.rotation());
    if (Arrays.stream(optimum).allMatch(coordinate -> coordinate == 0)) {
      return turned;
    }
    Array centre = new Array.Table(optimum);
    return index -> turned.apply(index).plus(centre.at(index));
  }

  private static UnaryOperator<Expr> rotated(UnaryOperator<Expr> vector, int size, long seed) {
    Array matrix = new Array.Table(rotation(size, seed));
    Expr.Counter row = Expr.Counter.below(size);
    Expr.Counter column = Expr.Counter.below(size);
    Expr term = matrix.at(row.times(size).plus(column)).times(vector.apply(column));
    return new Array.Computed(row, new Expr.Reduce(Reduction.SUM, column, term))::at;
  }

  /** Where a shift takes the minimum. One that would leave the box goes the other way. */
  static double[] shifted(double[] optimum, Bounds box, long seed) {
    double[] moved = new double[optimum.length];
    for (int d = 0; d < moved.length; d++) {
      double offset = FARTHEST_IN_HALF_WIDTHS * (box.upper(d) - box.lower(d)) * centred(seed, d);
      double forward = optimum[d] + offset;
      moved[d] = box.lower(d) <= forward && forward <= box.upper(d) ? forward : optimum[d] - offset;
    }
    return moved;
  }

  /** How far a shift moves a coordinate, as a share of its width. */
  static double shareShifted(long seed, int d) {
    return FARTHEST_IN_HALF_WIDTHS * centred(seed, d);
  }

  private static double centred(long seed, int d) {
    return Threefry.uniform(seed, Threefry.Purpose.SHIFT.key(0), 0, d) - 0.5;
  }

  /** A uniformly random orthogonal matrix, row by row: Gram-Schmidt on normal numbers. */
  static double[] rotation(int size, long seed) {
    if (size < 2 || size > MOST_ROTATED) {
      throw new IllegalArgumentException(
          "a rotation needs from 2 to "
              + Numbers.grouped(MOST_ROTATED)
              + " variables, not "
              + Numbers.grouped(size));
    }
    // By hand, since a library's order of sums could change the problem from version to version.
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      for (int j = 0; j < size; j++) {
        row[j] = normal(seed, i, j);
      }
      for (int earlier = 0; earlier < i; earlier++) {
        double overlap = dot(row, rows[earlier]);
        for (int j = 0; j < size; j++) {
          row[j] -= overlap * rows[earlier][j];
        }
      }
      double length = Math.sqrt(dot(row, row));
      Arrays.setAll(row, j -> row[j] / length);
    }
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static double normal(long seed, int row, int column) {
    double u = Threefry.uniform(seed, Threefry.Purpose.ROTATE.key(0), row, column);
    double turn = Threefry.uniform(seed, Threefry.Purpose.ROTATE.key(1), row, column);
    return Math.sqrt(-2 * StrictMath.log(1 - u)) * StrictMath.cos(2 * Math.PI * turn);
  }
}
