package io.chaoswarm.benchmark.cec;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.benchmark.spec.Matrix;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.benchmark.spec.ShiftAndRotation;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The shift and the matrix through which a function sees the point. */
final class Frame {
  /** The official shifts lie within this of 0. */
  private static final double FARTHEST = 80;

  /** The numbers in a line of an official file of shifts. */
  private static final int LINE = 100;

  private final double[] shift;
  private final Array shifts;
  private final Matrix matrix;

  private Frame(double[] shift, Matrix matrix) {
    this.shift = shift;
    this.matrix = matrix;
    shifts = new Array.Table(shift);
  }

  /** Shuffling a product is shuffling the matrix's rows, so that is done here once. */
  static List<Frame> official(CecFunction function, int number, int size, OfficialData data) {
    int count = function.frames();
    String ending = number + "_D" + size + ".txt";
    double[] shifts = data.numbers("shift_data_" + number + ".txt", count * LINE);
    double[] entries = data.numbers("M_" + ending, count * size * size);
    int[][] orders =
        function.shuffled() ? data.permutations("shuffle_data_" + ending, count, size) : null;
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              Matrix matrix = OfficialData.matrix(entries, k, size);
              return new Frame(
                  Arrays.copyOfRange(shifts, k * LINE, k * LINE + size),
                  orders == null ? matrix : matrix.withRowsIn(orders[k]));
            })
        .toList();
  }

  /** A uniformly random rotation stays one when it is shuffled, so these need no order. */
  static List<Frame> generated(CecFunction function, int size, RandomStream random) {
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < function.frames()) {
      double[] shift = new double[size];
      Arrays.setAll(shift, d -> FARTHEST * (2 * random.uniform() - 1));
      frames.add(
          new Frame(shift, ShiftAndRotation.rotation(size, random.below(Integer.MAX_VALUE))));
    }
    return frames;
  }

  int dimension() {
    return shift.length;
  }

  /** A coordinate of the point less its shift. */
  Expr offset(Expr index) {
    return Array.POSITION.at(index).minus(shifts.at(index));
  }

  UnaryOperator<Expr> rotated(UnaryOperator<Expr> vector) {
    return matrix.times(Array.Computed.of(dimension(), vector))::at;
  }

  /** Twice a vector, negated where the shift is negative, which puts a second funnel in the box. */
  UnaryOperator<Expr> mirrored(UnaryOperator<Expr> vector) {
    Array factors = new Array.Table(Arrays.stream(shift).map(each -> each < 0 ? -2 : 2).toArray());
    return index -> vector.apply(index).times(factors.at(index));
  }
}
