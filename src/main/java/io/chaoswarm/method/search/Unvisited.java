package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Keeps a search with a small budget from paying twice for a point. Its points are shares of the
 * widths of the variables that are not fixed.
 */
final class Unvisited {
  private static final int MOST_TRIES = 200;
  private static final int CHOICES = 6;
  private static final double GROWTH = 1.1;

  private final Job job;
  private final Bounds box;
  private final int[] free;
  private final Set<List<Double>> visited = new HashSet<>();

  Unvisited(Job job) {
    this.job = job;
    box = job.bounds();
    free = new MirroredBox(box, false).free;
  }

  int dimension() {
    return free.length;
  }

  double[] position(double[] point) {
    double[] position = IntStream.range(0, box.dimension()).mapToDouble(box::lower).toArray();
    IntStream.range(0, free.length).forEach(i -> position[free[i]] = box.at(free[i], point[i]));
    return position;
  }

  double[] shares(double[] position) {
    return Arrays.stream(free)
        .mapToDouble(d -> (position[d] - box.lower(d)) / box.width(d))
        .toArray();
  }

  /** Where the objective sees a point, once variables with steps have been rounded. */
  private double[] rounded(double[] point) {
    return job.discrete() ? shares(job.encode(job.decode(position(point)))) : point;
  }

  private List<Double> key(double[] point) {
    return Arrays.stream(job.decode(position(point))).boxed().toList();
  }

  /** Knows only these points as visited. */
  void reset(List<double[]> points) {
    visited.clear();
    points.forEach(point -> visited.add(key(point)));
  }

  /**
   * Marks a point as visited and returns it. If it was visited before, takes the lowest in {@code
   * cost} of a few unvisited points nearby, or repeats it if none is found.
   */
  double[] take(
      double[] point, double reach, ToDoubleFunction<double[]> cost, RandomStream random) {
    double[] wanted = rounded(point);
    if (visited.add(key(wanted))) {
      return wanted;
    }
    List<double[]> choices = new ArrayList<>();
    double spread = Math.max(1e-6, reach / Math.sqrt(free.length));
    for (int k = 0; k < MOST_TRIES && choices.size() < CHOICES; k++) {
      double[] near = random.normals(free.length);
      for (int i = 0; i < near.length; i++) {
        near[i] = Math.max(0, Math.min(1, point[i] + spread * near[i]));
      }
      if (visited.contains(key(near))) {
        spread = Math.min(0.5, GROWTH * spread);
      } else {
        choices.add(rounded(near));
      }
    }
    double[] chosen = choices.stream().min(Comparator.comparingDouble(cost)).orElse(wanted);
    visited.add(key(chosen));
    return chosen;
  }
}
