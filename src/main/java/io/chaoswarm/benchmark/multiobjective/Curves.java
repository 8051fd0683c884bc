package io.chaoswarm.benchmark.multiobjective;

import io.chaoswarm.pareto.geometry.Dominance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fronts of two objectives, from curves that they lie on. */
final class Curves {
  /** Samples per requested point, since a curve's parameter is not proportional to arc length. */
  private static final int OVERSAMPLING = 8;

  private static final int FEWEST_SAMPLES = 20_000;

  /** Objective values along a parameter from 0 to 1, or null where it is infeasible. */
  @FunctionalInterface
  interface Curve {
    double @Nullable [] at(double t);
  }

  private Curves() {}

  /** About {@code points} non-dominated points of the curves, evenly spaced by arc length. */
  static double[][] front(List<Curve> curves, int points) {
    int samples = Math.max(FEWEST_SAMPLES, OVERSAMPLING * points);
    List<double[]> all = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int number = 0; number < curves.size() * (samples + 1); number++) {
      double[] point =
          curves.get(number / (samples + 1)).at((double) (number % (samples + 1)) / samples);
      if (point != null) {
        all.add(point);
        numbers.add(number);
      }
    }
    int[] best = Dominance.filter(all.toArray(new double[0][]));
    // A jump between points that are not adjacent on a curve is a gap, and adds no length.
    double[] steps = new double[best.length];
    for (int i = 1; i < best.length; i++) {
      double[] from = all.get(best[i - 1]);
      double[] to = all.get(best[i]);
      boolean joined = Math.abs(numbers.get(best[i]) - numbers.get(best[i - 1])) == 1;
      steps[i] =
          joined
              ? Math.sqrt(
                  (to[0] - from[0]) * (to[0] - from[0]) + (to[1] - from[1]) * (to[1] - from[1]))
              : 0;
    }
    double spacing = Arrays.stream(steps).sum() / (points - 1);
    List<double[]> front = new ArrayList<>();
    double walked = 0;
    for (int i = 0; i < best.length; i++) {
      walked += steps[i];
      boolean endsPiece = steps[i] == 0 || i + 1 == best.length || steps[i + 1] == 0;
      if (endsPiece || walked >= spacing) {
        front.add(all.get(best[i]));
        walked = endsPiece ? 0 : walked - spacing;
      }
    }
    return front.toArray(new double[0][]);
  }
}
