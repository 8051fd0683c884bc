package io.chaoswarm.method;

import io.chaoswarm.pareto.Truncation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Spreads a front of three objectives evenly, by dropping the point that its neighbours repel most
 * (Riesz s-energy, with s = 4). {@link Truncation#contribution} leaves the rim of a curved surface
 * bare, but it is exact with two objectives, converges faster with many, and scales to large
 * archives, so it does those cases.
 */
final class RieszEnergy implements Truncation {
  /** The work grows with the square of the points. */
  private static final int MOST_POINTS = 600;

  private static final int CANDIDATES_PER_PLACE = 3;

  /**
   * The weight, in a squared distance, of the objectives in which the neighbour is better. Lower
   * values favour convergence, and higher ones an even spread.
   */
  private static final double BEHIND = 0.5;

  /** Caps a distance at this multiple of the point's lead, so nearly dominated points leave. */
  private static final double LEADS = 10;

  @Override
  public int[] select(double[][] points, int[] arrivals, int capacity) {
    int most = CANDIDATES_PER_PLACE * capacity;
    if (points[0].length != 3 || capacity > MOST_POINTS / CANDIDATES_PER_PLACE) {
      return Truncation.contribution().select(points, arrivals, capacity);
    }
    int[] candidates =
        points.length > most
            ? Truncation.contribution().select(points, arrivals, most)
            : IntStream.range(0, points.length).toArray();
    double[][] repulsions = repulsions(normalised(points, candidates));
    boolean[] dropped = new boolean[candidates.length];
    double[] energies = new double[candidates.length];
    Arrays.setAll(energies, point -> energy(repulsions[point], dropped));
    for (int left = candidates.length; left > capacity; left--) {
      int worst = -1;
      for (int point = 0; point < energies.length; point++) {
        worst = !dropped[point] && (worst < 0 || energies[point] > energies[worst]) ? point : worst;
      }
      dropped[worst] = true;
      for (int point = 0; point < energies.length; point++) {
        double rest = energies[point] - repulsions[point][worst];
        // Taking away nearly all of a sum would leave only its rounding errors.
        boolean precise = dropped[point] || rest > 1e-6 * energies[point];
        energies[point] = precise ? rest : energy(repulsions[point], dropped);
      }
    }
    return IntStream.range(0, candidates.length)
        .filter(point -> !dropped[point])
        .map(point -> candidates[point])
        .toArray();
  }

  private static double[][] normalised(double[][] points, int[] chosen) {
    double[][] shares = new double[chosen.length][points[0].length];
    for (int k = 0; k < points[0].length; k++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int point : chosen) {
        range.accept(points[point][k]);
      }
      double width = range.getMax() - range.getMin();
      for (int i = 0; i < chosen.length && width > 0; i++) {
        shares[i][k] = (points[chosen[i]][k] - range.getMin()) / width;
      }
    }
    return shares;
  }

  /** Row i has what each other point adds to the energy of point i. */
  private static double[][] repulsions(double[][] points) {
    double[][] repulsions = new double[points.length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < i; j++) {
        double ahead = 0;
        double behind = 0;
        for (int k = 0; k < points[i].length; k++) {
          double gap = points[j][k] - points[i][k];
          double lead = (gap + Math.abs(gap)) / 2;
          ahead += lead * lead;
          behind += (gap - lead) * (gap - lead);
        }
        repulsions[i][j] = repulsion(ahead, behind);
        repulsions[j][i] = repulsion(behind, ahead);
      }
    }
    return repulsions;
  }

  /**
   * A pair's energy, from the summed squared gaps where the point is better and where it is worse.
   */
  private static double repulsion(double ahead, double behind) {
    double squared = Math.min(ahead + BEHIND * behind, LEADS * LEADS * ahead) + 1e-100;
    return 1 / (squared * squared);
  }

  private static double energy(double[] repulsions, boolean[] dropped) {
    double sum = 0;
    for (int other = 0; other < repulsions.length; other++) {
      sum += dropped[other] ? 0 : repulsions[other];
    }
    return sum;
  }
}
