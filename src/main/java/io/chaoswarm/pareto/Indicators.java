package io.chaoswarm.pareto;

import io.chaoswarm.pareto.geometry.Hypervolume;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.Order;
import io.chaoswarm.pareto.geometry.PointChecks;
import io.chaoswarm.pareto.geometry.PointTree;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How good a front is beside a reference front. Every objective is minimised, nothing is
 * normalised, and every point counts, dominated or not. Less is better, except for the hypervolume.
 * An indicator that needs two points is NaN for one. It is immutable.
 *
 * <pre>{@code
 * double igd = Indicators.of(result.frontValues(), Benchmark.named("zdt1").front()).igdMean();
 * }</pre>
 */
public final class Indicators {
  private static final double ON_THE_FRONT = 0.01;

  private final double[][] front;
  private final double[][] reference;
  private final PointTree tree;

  /** The squared distance of each point to the reference. */
  private final double[] misses;

  private Indicators(double[][] front, double[][] reference) {
    this.front = front;
    this.reference = reference;
    tree = new PointTree(front);
    misses = nearest(front, new PointTree(reference), Metric.SQUARED).toArray();
  }

  /**
   * Takes a row of objective values for each point.
   *
   * @throws IllegalArgumentException if a set is empty, ragged, not finite or of another width
   */
  public static Indicators of(double[][] front, double[][] reference) {
    double[][] points = PointChecks.checked("the front", front);
    double[][] targets = PointChecks.checked("the reference", reference);
    PointChecks.checkWidth(points, "the reference", targets[0]);
    return new Indicators(points, targets);
  }

  private static DoubleStream nearest(double[][] queries, PointTree among, Metric metric) {
    return Arrays.stream(queries)
        .mapToDouble(query -> among.nearest(query, metric, PointTree.NOBODY).distance());
  }

  private static double[] toNeighbours(double[][] points, PointTree own, Metric metric) {
    return IntStream.range(0, points.length)
        .mapToDouble(i -> own.nearest(points[i], metric, i).distance())
        .toArray();
  }

  /**
   * The exact volume that a front dominates, up to a corner. Its time grows exponentially with the
   * objectives beyond three; interrupting the thread ends it with NaN.
   */
  public static double hypervolume(double[][] front, double... corner) {
    return Hypervolume.checked(front, corner, Long.MAX_VALUE);
  }

  /**
   * Schott's spacing: the standard deviation of the points' Manhattan distances to their nearest
   * neighbours.
   */
  public static double spacing(double[][] front) {
    double[][] points = PointChecks.checked("the front", front);
    double[] gaps = toNeighbours(points, new PointTree(points), Metric.MANHATTAN);
    double mean = Arrays.stream(gaps).sum() / gaps.length;
    return Math.sqrt(
        Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum() / (gaps.length - 1));
  }

  /** The share of the points that are farther than 0.01 from the reference. */
  public double errorRatio() {
    return (double) Arrays.stream(misses).filter(miss -> Math.sqrt(miss) > ON_THE_FRONT).count()
        / misses.length;
  }

  /**
   * Generational distance: the root of the summed squares of the distances to the reference, over
   * their number.
   */
  public double gdRss() {
    return Math.sqrt(Arrays.stream(misses).sum()) / misses.length;
  }

  /** Generational distance: the mean distance to the reference. */
  public double gdMean() {
    return Arrays.stream(misses).map(Math::sqrt).sum() / misses.length;
  }

  /** Inverted generational distance: {@link #gdRss} measured from the reference to the front. */
  public double igdRss() {
    return Math.sqrt(nearest(reference, tree, Metric.SQUARED).sum()) / reference.length;
  }

  /** Inverted generational distance: {@link #gdMean} measured from the reference to the front. */
  public double igdMean() {
    return nearest(reference, tree, Metric.SQUARED).map(Math::sqrt).sum() / reference.length;
  }

  /** IGD+: like {@link #igdMean}, counting only the objectives in which the front is worse. */
  public double igdPlus() {
    return nearest(reference, tree, Metric.SQUARED_SHORTFALL).map(Math::sqrt).sum()
        / reference.length;
  }

  /**
   * The additive epsilon indicator: how far every value must fall for the front to weakly dominate
   * the reference. It may be negative.
   */
  public double epsilonAdditive() {
    return nearest(reference, tree, Metric.WORST_SHORTFALL).max().orElseThrow();
  }

  /**
   * Deb's spread, from the gaps between neighbours and to the reference's ends; NaN for more than
   * two objectives.
   */
  public double spread() {
    if (front[0].length > 2) {
      return Double.NaN;
    }
    double[][] own = Order.pick(front, Order.by(front, 0));
    double[][] exact = Order.pick(reference, Order.by(reference, 0));
    return unevenness(
        distance(own[0], exact[0]) + distance(own[own.length - 1], exact[exact.length - 1]),
        IntStream.range(1, own.length).mapToDouble(i -> distance(own[i - 1], own[i])).toArray());
  }

  /**
   * Zhou's generalised spread, from the distances to nearest neighbours and to the reference's
   * extreme point in each objective.
   */
  public double generalizedSpread() {
    double[][] extremes = new double[front[0].length][];
    Arrays.setAll(
        extremes,
        k -> Arrays.stream(reference).reduce((a, b) -> b[k] >= a[k] ? b : a).orElseThrow());
    return unevenness(
        nearest(extremes, tree, Metric.SQUARED).map(Math::sqrt).sum(),
        Arrays.stream(toNeighbours(front, tree, Metric.SQUARED)).map(Math::sqrt).toArray());
  }

  private static double distance(double[] a, double[] b) {
    return StrictMath.hypot(a[0] - b[0], a[1] - b[1]);
  }

  private double unevenness(double toEnds, double[] gaps) {
    double sum = Arrays.stream(gaps).sum();
    double uneven = Arrays.stream(gaps).map(gap -> Math.abs(gap - sum / gaps.length)).sum();
    return front.length < 2 ? Double.NaN : (toEnds + uneven) / (toEnds + sum);
  }
}
