package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fronts of DTLZ, with at most so many points or, if that is more, their corners. */
final class Surfaces {
  private static final int FEWEST_GRID_LINES = 4;

  private Surfaces() {}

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
