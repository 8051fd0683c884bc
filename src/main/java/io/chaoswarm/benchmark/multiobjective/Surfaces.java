package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Reference fronts for any number of objectives. Each has at most the requested number of points,
 * but always its corners.
 */
final class Surfaces {
  private static final int FEWEST_GRID_LINES = 4;

  /** The samples of a surface's generating curve, and the least jump between two that is a gap. */
  private static final int FINE_CURVE = 5000;

  private static final double GAP = 0.005;

  private Surfaces() {}

  /** Multiplies each objective by its factor, in place. */
  static double[][] scaled(double[][] front, IntToDoubleFunction factors) {
    for (double[] point : front) {
      Arrays.setAll(point, k -> point[k] * factors.applyAsDouble(k));
    }
    return front;
  }

  /** Values that add up to a half, on the finest lattice that fits (Das and Dennis 1998). */
  static double[][] simplex(int objectives, int points) {
    int divisions = 1;
    // A lattice has (divisions + objectives - 1) choose divisions points.
    for (long size = objectives;
        (size = size * (divisions + objectives) / (divisions + 1)) <= points; ) {
      divisions++;
    }
    List<double[]> lattice = new ArrayList<>();
    fill(new double[objectives], 0, divisions, 0.5 / divisions, lattice);
    return lattice.toArray(new double[0][]);
  }

  private static void fill(double[] point, int k, int left, double unit, List<double[]> lattice) {
    if (k == point.length - 1) {
      point[k] = left * unit;
      lattice.add(point.clone());
      return;
    }
    for (int taken = 0; taken <= left; taken++) {
      point[k] = taken * unit;
      fill(point, k + 1, left - taken, unit, lattice);
    }
  }

  /** That lattice, pushed out to the unit sphere. */
  static double[][] sphere(int objectives, int points) {
    double[][] front = simplex(objectives, points);
    for (double[] point : front) {
      double squares = 0;
      for (double value : point) {
        squares += value * value;
      }
      double length = Math.sqrt(squares);
      Arrays.setAll(point, k -> point[k] / length);
    }
    return front;
  }

  /**
   * A front that {@link Shapes#products} builds, where the lattice's rays meet it. Each curve gives
   * the share that goes on and the share that stays, and the last objective has its own.
   */
  static double[][] nested(int objectives, int points, Curves.Curve inner, Curves.Curve last) {
    if (objectives == 2) {
      return Curves.front(List.of(last), points);
    }
    double[][] innerShares = Curves.front(List.of(inner), FINE_CURVE);
    double[][] lastShares = Curves.front(List.of(last), FINE_CURVE);
    List<double[]> front = new ArrayList<>();
    for (double[] ray : simplex(objectives, points)) {
      double[] point = new double[objectives];
      point[0] = 1;
      double pointSum = 1;
      double raySum = ray[0];
      boolean meets = true;
      for (int k = 1; k < objectives; k++) {
        double[][] shares = k + 1 < objectives ? innerShares : lastShares;
        int at = crossing(shares, pointSum * ray[k], raySum);
        meets &= at == 0 || shares[at][0] - shares[at - 1][0] < GAP;
        for (int earlier = 0; earlier < k; earlier++) {
          point[earlier] *= shares[at][0];
        }
        point[k] = shares[at][1];
        pointSum = pointSum * shares[at][0] + point[k];
        raySum += ray[k];
      }
      if (meets) {
        front.add(point);
      }
    }
    return front.toArray(new double[0][]);
  }

  /** The first point of a falling curve that is not above the ray with this rise and run. */
  private static int crossing(double[][] curve, double rise, double run) {
    int low = 0;
    for (int high = curve.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (curve[middle][1] * run <= curve[middle][0] * rise) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * DTLZ7's last objective is a sum, so each other one takes the values of the front with two. They
   * make a grid, or are drawn where that would be too coarse.
   */
  static double[][] patches(int objectives, int points) {
    int lines = (int) (StrictMath.pow(points, 1.0 / (objectives - 1)) + 1e-9);
    boolean drawn = lines < FEWEST_GRID_LINES;
    double[][] fine =
        Curves.front(
            List.of(t -> new double[] {t, 2 - t * (1 + StrictMath.sin(3 * Math.PI * t))}), points);
    if (objectives == 2) {
      Arrays.stream(fine).forEach(point -> point[1] += 2);
      return fine;
    }
    double[][] front =
        new double[drawn ? points : (int) StrictMath.pow(lines, objectives - 1)][objectives];
    SplitMix64 random = new SplitMix64(0, Threefry.Purpose.METHOD, 0);
    for (int i = 0; i < front.length; i++) {
      front[i][objectives - 1] = 2;
      for (int k = 0, rest = i; k < objectives - 1; k++, rest /= lines) {
        double[] line =
            fine[
                drawn
                    ? random.below(fine.length)
                    : (int) ((long) (rest % lines) * (fine.length - 1) / (lines - 1))];
        front[i][k] = line[0];
        front[i][objectives - 1] += line[1];
      }
    }
    return front;
  }
}
