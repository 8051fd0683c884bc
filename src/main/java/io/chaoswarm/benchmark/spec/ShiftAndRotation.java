package io.chaoswarm.benchmark.spec;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.random.Threefry;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Seeded shifts and rotations, which take a function's minimum off the centre and the axes. */
public final class ShiftAndRotation {
  private static final double FARTHEST_IN_HALF_WIDTHS = 0.4;

  private ShiftAndRotation() {}

  /** The point as the unmoved function sees it: {@code optimum + M (x - moved optimum)}. */
  public static UnaryOperator<Expr> movedPosition(
      double[] optimum, Box box, Builtin.Choice choice) {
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
    return rotation(size, seed).times(Array.Computed.of(size, vector))::at;
  }

  /** Where a shift takes the minimum. One that would leave the box goes the other way. */
  public static double[] shifted(double[] optimum, Box box, long seed) {
    double[] moved = new double[optimum.length];
    for (int d = 0; d < moved.length; d++) {
      double offset = FARTHEST_IN_HALF_WIDTHS * (box.upper(d) - box.lower(d)) * centred(seed, d);
      double forward = optimum[d] + offset;
      moved[d] = box.lower(d) <= forward && forward <= box.upper(d) ? forward : optimum[d] - offset;
    }
    return moved;
  }

  /** How far a shift moves a coordinate, as a share of its width. */
  public static double shareShifted(long seed, int d) {
    return FARTHEST_IN_HALF_WIDTHS * centred(seed, d);
  }

  private static double centred(long seed, int d) {
    return Threefry.uniform(seed, Threefry.Purpose.SHIFT.key(0), 0, d) - 0.5;
  }

  /** A uniformly random orthogonal matrix. */
  public static Matrix rotation(int size, long seed) {
    return Matrix.of(size, (row, column) -> normal(seed, row, column)).withOrthonormalRows();
  }

  private static double normal(long seed, int row, int column) {
    double u = Threefry.uniform(seed, Threefry.Purpose.ROTATE.key(0), row, column);
    double turn = Threefry.uniform(seed, Threefry.Purpose.ROTATE.key(1), row, column);
    return Math.sqrt(-2 * StrictMath.log(1 - u)) * StrictMath.cos(2 * Math.PI * turn);
  }
}
