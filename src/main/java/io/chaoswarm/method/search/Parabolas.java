package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;

/**
 * A least-squares parabola along each free coordinate through one point, which may take several
 * rounds. Over a wide window it follows the trend, and not the ripples or kinks on it.
 */
final class Parabolas {
  /** Each parabola's lowest point in its window, and the best of its samples. */
  final double[] vertices;

  final double[] bestSamples;

  private final Bounds box;
  private final int[] free;
  private final double[] base;
  private final double value;
  private final double reach;
  private final int samples;
  private int measured;

  /**
   * @param reach how far the window extends to either side, as a share of each range
   * @param samples at least two, evenly from one end of the window to the other
   */
  Parabolas(Bounds box, double[] base, double value, double reach, int samples) {
    this.box = box;
    this.base = base;
    this.value = value;
    this.reach = reach;
    this.samples = samples;
    free = new MirroredBox(box, false).free;
    vertices = base.clone();
    bestSamples = base.clone();
  }

  boolean complete() {
    return measured == free.length;
  }

  /** Adds the samples of the next coordinates. */
  void ask(Round round) {
    int count =
        Math.min(
            free.length - measured, Math.max(1, Round.room(round.swarm, base.length) / samples));
    int[] coordinates = new int[count * samples];
    double[] places = new double[coordinates.length];
    Arrays.setAll(coordinates, k -> free[measured + k / samples]);
    Arrays.setAll(places, k -> place(coordinates[k], k % samples));
    round.add(
        places.length,
        Round.varied(base, coordinates, places),
        scores -> {
          for (int first = 0; first < places.length; first += samples) {
            int end = first + samples;
            fit(
                free[measured++],
                Arrays.copyOfRange(places, first, end),
                scores.subList(first, end));
          }
        });
  }

  /**
   * The coordinate of one sample. A pair of samples is symmetric about the base if a quarter of the
   * reach fits before the wall, so that the vertex points the right way in any symmetric valley.
   * Otherwise both lie on the side away from the wall.
   */
  private double place(int d, int sample) {
    double x = base[d];
    double step = reach * box.width(d);
    if (samples > 2) {
      double low = box.clamp(d, x - step);
      return box.clamp(d, low + (box.clamp(d, x + step) - low) * sample / (samples - 1));
    }
    double room = Math.min(x - box.lower(d), box.upper(d) - x);
    return box.clamp(
        d,
        room >= step / 4
            ? x + (2 * sample - 1) * Math.min(step, room)
            : x + Math.copySign(step * (sample + 1) / 2, box.at(d, 0.5) - x));
  }

  /** Regression on the offset, and on its square made orthogonal to that. */
  private void fit(int d, double[] places, List<Score> scores) {
    int best = Score.best(scores);
    bestSamples[d] = scores.get(best).value() < value ? places[best] : base[d];
    // The last entries are the base point's own.
    double[] offsets = new double[samples + 1];
    double[] squares = new double[samples + 1];
    double[] rises = new double[samples + 1];
    for (int k = 0; k < samples; k++) {
      offsets[k] = (places[k] - base[d]) / box.width(d);
      squares[k] = offsets[k] * offsets[k];
      rises[k] = scores.get(k).value() - value;
    }
    centre(offsets);
    centre(squares);
    double skew = Algebra.dot(squares, offsets) / Algebra.dot(offsets, offsets);
    Algebra.add(squares, -skew, offsets);
    double bend = Algebra.dot(rises, squares) / Algebra.dot(squares, squares);
    double slope = Algebra.dot(rises, offsets) / Algebra.dot(offsets, offsets) - skew * bend;
    double step = Math.max(-2 * reach, Math.min(2 * reach, -slope / (2 * bend)));
    vertices[d] =
        bend > 0 && Double.isFinite(step)
            ? box.clamp(d, base[d] + step * box.width(d))
            : bestSamples[d];
  }

  private static void centre(double[] values) {
    double mean = Algebra.sum(values) / values.length;
    Arrays.setAll(values, k -> values[k] - mean);
  }
}
