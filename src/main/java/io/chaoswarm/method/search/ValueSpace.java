package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The box in terms in which a linear constraint stays linear: a variable with a logarithmic or open
 * scale has its own value, and one with steps lies on a level.
 */
final class ValueSpace {
  final double[] lower;
  final double[] upper;
  final int[] free;

  /** The spacing of each coordinate's levels; 0 if it is continuous. */
  final double[] steps;

  private final Job job;
  private final int[] bent;

  ValueSpace(Job job) {
    this.job = job;
    Bounds box = job.bounds();
    int n = box.dimension();
    free = new MirroredBox(box, false).free;
    lower = IntStream.range(0, n).mapToDouble(box::lower).toArray();
    upper = IntStream.range(0, n).mapToDouble(box::upper).toArray();
    steps = new double[n];
    double[] least = job.decode(lower.clone());
    double[] most = job.decode(upper.clone());
    bent =
        IntStream.range(0, n)
            .filter(d -> job.levels(d).isEmpty() && (least[d] != lower[d] || most[d] != upper[d]))
            .toArray();
    for (int d = 0; d < n; d++) {
      Job.Levels levels = job.levels(d).orElse(null);
      steps[d] = levels == null ? 0 : levels.step();
      lower[d] = levels == null ? least[d] : levels.first();
      upper[d] = levels == null ? most[d] : levels.first() + levels.steps() * levels.step();
    }
  }

  /** The nearest value that a coordinate can take. */
  double nearest(int d, double value) {
    double level =
        steps[d] == 0 ? value : lower[d] + steps[d] * Math.rint((value - lower[d]) / steps[d]);
    return Math.max(lower[d], Math.min(upper[d], level));
  }

  /** The size of a long step from a value. */
  double reach(int d, double value) {
    double width = upper[d] - lower[d];
    return width > MirroredBox.WIDEST ? Math.max(1, Math.abs(value)) : width;
  }

  /** A uniform random point. An unbounded variable is drawn near the value closest to 0. */
  double[] random(RandomStream random) {
    double[] point = new double[lower.length];
    for (int d = 0; d < point.length; d++) {
      double centre = nearest(d, 0);
      double low = Math.max(lower[d], centre - reach(d, centre)) - steps[d] / 2;
      double high = Math.min(upper[d], centre + reach(d, centre)) + steps[d] / 2;
      point[d] = nearest(d, low + (high - low) * random.uniform());
    }
    return point;
  }

  double[] position(double[] point) {
    if (bent.length == 0) {
      return point;
    }
    double[] position = point.clone();
    double[] encoded = job.encode(point.clone());
    Arrays.stream(bent).forEach(d -> position[d] = encoded[d]);
    return position;
  }

  void evaluate(Round round, double[][] points, BiConsumer<List<Score>, double[][]> tell) {
    round.addMeasuring(points.length, Round.given(k -> position(points[k])), tell);
  }
}
